import os

import pytest


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.hookimpl(wrapper=True)
def pytest_pyfunc_call():
    """pytest names each test in the environment, and a changed environment would start Java anew."""
    os.environ["PYTEST_CURRENT_TEST"] = ""
    return (yield)
