"""The errors of SphereFlow. Their messages are those that the program prints."""


class BadInputError(ValueError):
    """A file, a parameter or an argument is wrong; the program would end with status 2."""


class RunFailedError(RuntimeError):
    """A computation on valid input cannot go on; the program would end with status 1."""
