"""Order: which signs a term can have under hypotheses."""
