"""Terms and statements as amsmath text, broken into lines that fit a page."""
