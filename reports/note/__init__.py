"""The note: a short comment on the working paper, with the long report as its supplement."""
