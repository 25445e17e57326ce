"""The work behind `pseudostable.populations`: choosing from the data, and computing."""
