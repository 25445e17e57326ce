"""Our steps as Coq theorems, with proofs that Coq checks."""
