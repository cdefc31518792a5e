"""Pictures, controls and problems that several explorers share."""
