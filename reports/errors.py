"""Why a document is not written although the request is sound."""


class CheckFailure(Exception):
    """A derivation broke, a verdict changed, the engines disagree, or LaTeX did not compile."""
