"""Job files, workers and results files. Only the workers need Sage."""
