"""Each way to name a server reaches it, or does not, as it does for psql."""

import os
import subprocess

import cluster
import pytest
from support import TENON


@pytest.fixture(scope="module")
def guarded():
    """A server with a self-signed certificate as PostgreSQL's manual makes it, and a user who needs a client certificate."""
    with cluster.started("fsync=off", "ssl_ca_file=server.crt") as server:
        data = server.folder / "data"

        def openssl(command):
            subprocess.run(
                ["openssl", *command.split()], cwd=data, check=True, capture_output=True, user=cluster.OWNER
            )

        key = "-nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256"
        openssl(f"req -x509 {key} -subj /CN=localhost -keyout server.key -out server.crt")
        openssl(f"req -x509 {key} -subj /CN=localhost -keyout other.key -out other.crt")
        openssl(f"req {key} -subj /CN=holder -keyout client.key -out client.csr")
        openssl("x509 -req -in client.csr -CA server.crt -CAkey server.key -out client.crt")
        (data / "client.pem").write_bytes((data / "client.key").read_bytes())
        (data / "client.pem").chmod(0o600)
        rules = data / "pg_hba.conf"
        rules.write_text("hostssl all holder all cert\n" + rules.read_text())
        roles = "CREATE ROLE holder LOGIN; CREATE ROLE ann LOGIN PASSWORD 'se:same'"
        subprocess.run(["psql", server.url("postgres"), "-qc", roles], check=True)
        server.restart()
        yield server


LOGIN = "postgresql://ann:se%3Asame@127.0.0.1"
SECURE = "postgresql://ann:se%3Asame@localhost:PORT/postgres?hostaddr=127.0.0.1&sslmode="
HOLDER = "host=127.0.0.1 port=PORT user=holder dbname=postgres"
WAYS = {
    "PGPORT beside a host": (f"{LOGIN}/postgres", {"PGPORT": "PORT"}, True),
    "port as a parameter": (f"{LOGIN}/postgres?port=PORT", {}, True),
    "the URL before PGPORT": (f"{LOGIN}:PORT/postgres", {"PGPORT": "none"}, True),
    "PGOPTIONS": (f"{LOGIN}:PORT/postgres", {"PGOPTIONS": "-c no_such_setting=1"}, False),
    "a password file": ("postgresql://ann@127.0.0.1:PORT/postgres", {"PGPASSFILE": "HOME/passwords"}, True),
    "a password file that others can read": (
        "postgresql://ann@127.0.0.1:PORT/postgres",
        {"PGPASSFILE": "HOME/open"},
        False,
    ),
    "a service": ("service=city", {}, True),
    "a service by PGSERVICE": ("postgresql://", {"PGSERVICE": "city", "PGUSER": "nobody"}, True),
    "a self-signed certificate": (f"{SECURE}verify-full&sslrootcert=DATA/server.crt", {}, True),
    "another's certificate": (f"{SECURE}verify-ca&sslrootcert=DATA/other.crt", {}, False),
    "another name": (f"{LOGIN}:PORT/postgres?sslmode=verify-full&sslrootcert=DATA/server.crt", {}, False),
    "another name, unchecked": (
        f"{LOGIN}:PORT/postgres?sslmode=verify-ca&sslrootcert=DATA/server.crt",
        {},
        True,
    ),
    "a client certificate": (f"{HOLDER} sslcert=DATA/client.crt sslkey=DATA/client.pem", {}, True),
    "no client certificate": (f"{HOLDER} sslmode=require", {}, False),
}


def attempt(server, home, command, url, variables):
    def filled(text):
        return (
            text.replace("PORT", str(server.port))
            .replace("HOME", str(home))
            .replace("DATA", str(server.folder / "data"))
        )

    environment = {"PATH": os.environ["PATH"], "HOME": str(home)} | {
        name: filled(value) for name, value in variables.items()
    }
    return subprocess.run([*command, filled(url)], env=environment, capture_output=True, text=True)


@pytest.mark.parametrize("way", WAYS)
def test_it_connects_where_psql_does(way, guarded, tmp_path):
    url, variables, connects = WAYS[way]
    for name, mode in [("passwords", 0o600), ("open", 0o644)]:
        (tmp_path / name).write_text(
            f"# Comment\nelsewhere:*:*:ann:wrong\n127.0.0.1:{guarded.port}:*:ann:se\\:same\n"
        )
        (tmp_path / name).chmod(mode)
    (tmp_path / "services").write_text(
        f"[city]\nhost=127.0.0.1\nport={guarded.port}\nuser=ann\npassword=se:same\ndbname=postgres\n"
    )
    variables = variables | {"PGSERVICEFILE": "HOME/services"}
    assert (
        attempt(guarded, tmp_path, ["psql", "-wXc", "SELECT"], url, variables).returncode == 0
    ) == connects
    message = attempt(guarded, tmp_path, [TENON, "db", "list", "--url"], url, variables).stderr
    assert ("has no tables of Tenon" in message) == connects, message


@pytest.mark.parametrize("parameter", ["sslcrl=revoked.pem", "gssencmode=require", "colour=red"])
def test_a_parameter_that_is_not_supported_is_named(parameter, guarded, tmp_path):
    done = attempt(
        guarded, tmp_path, [TENON, "db", "list", "--url"], f"{LOGIN}:PORT/postgres?{parameter}", {}
    )
    assert f"`{parameter.split('=')[0]}`" in done.stderr and "same" not in done.stderr
