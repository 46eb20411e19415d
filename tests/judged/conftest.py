"""What the tests of a run share: meshes, and databases."""

import contextlib
import os
import tempfile
import uuid

import cluster
import psycopg
import pytest
from support import TENON, run


def pytest_configure(config):
    # The workers start later, and inherit the variable.
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory(prefix="tenon-meshes-")
        config.add_cleanup(folder.cleanup)
        os.environ["TENON_MESHES"] = folder.name
        # What the user has fetched must not change a verdict.
        os.environ["TENON_CACHE"] = os.path.join(folder.name, "empty-cache")


class Database:
    def __init__(self, server, template):
        self.server = server
        self.name = f"test_{uuid.uuid4().hex}"
        self.url = server.url(self.name)
        self.connection = None
        self.on_server(f"CREATE DATABASE {self.name} TEMPLATE {template}")

    def on_server(self, statement):
        with psycopg.connect(self.server.url("postgres"), autocommit=True) as connection:
            connection.execute(statement)

    @contextlib.contextmanager
    def session(self):
        """Within it, all statements share one connection."""
        with psycopg.connect(self.url, autocommit=True) as self.connection:
            yield
        self.connection = None

    def sql(self, statement, *parameters):
        shared = self.connection and contextlib.nullcontext(self.connection)
        with shared or psycopg.connect(self.url, autocommit=True) as connection:
            cursor = connection.execute(statement, parameters or None)
            return cursor.fetchall() if cursor.description else None

    def scalar(self, statement, *parameters):
        return self.sql(statement, *parameters)[0][0]

    def as_template(self):
        # A copy waits only five seconds for the template's last session to end.
        self.on_server(f"ALTER DATABASE {self.name} ALLOW_CONNECTIONS false")
        sessions = f"pg_stat_activity WHERE datname = '{self.name}'"
        self.on_server(f"SELECT pg_terminate_backend(pid, {cluster.HANG_SECONDS * 1000}) FROM {sessions}")
        return self.name

    def tenon(self, *arguments, status=0):
        stream = "stderr" if status else "stdout"
        return run(TENON, "db", *arguments, "--url", self.url, status=status, stream=stream)


@pytest.fixture(scope="session")
def server():
    with cluster.started("fsync=off") as running:
        yield running


@pytest.fixture(scope="session")
def template(server):
    database = Database(server, "template1")
    database.tenon("init")
    return database.as_template()


@pytest.fixture
def empty_database(server):
    return Database(server, "template1")


@pytest.fixture
def database(server, template):
    database = Database(server, template)
    yield database
    database.on_server(f"DROP DATABASE {database.name} WITH (FORCE)")
