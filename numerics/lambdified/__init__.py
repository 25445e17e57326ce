"""The derived results as plain mpmath functions."""
