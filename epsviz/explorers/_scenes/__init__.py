"""Pictures, controls and example problems that several explorers share.

An explorer is drawn by two functions. Its *background* sets up the panels, draws what seldom changes and
returns the legend's entries. Its *scene* draws what follows the controls and returns a `Readout`, the
text under the picture. The modules here supply both, in whole or in part, to the lessons' explorers and
to those of a user's own problem.
"""
