import pytest


@pytest.fixture
def export(cli, tmp_path):
    """Runs `acviz export`, and gives the file."""

    def call(name, *arguments):
        code, _, errors = cli("export", *arguments, "-o", tmp_path / name)
        assert code == 0, errors
        return tmp_path / name

    return call
