"""Draw sets, archives and barcodes with matplotlib, in the course's colours."""

from .sets import plot_archive, plot_barcode, plot_image, plot_set

__all__ = ["plot_archive", "plot_barcode", "plot_image", "plot_set"]
