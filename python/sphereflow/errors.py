"""SphereFlow raises these errors, with the messages that the program prints."""


class BadInputError(ValueError):
    """A file, a parameter or an argument is wrong; the program would end with status 2."""


class RunFailedError(RuntimeError):
    """A computation on valid input cannot go on; the program would end with status 1."""
