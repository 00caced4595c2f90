"""How many examples a property is tried on."""

import os


def examples(full):
    """All of them in `make test-long`, and a fifth in `make test`."""
    return full if os.environ.get("DRAFTMARK_TEST_LONG") else full // 5
