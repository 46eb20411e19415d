"""Each way to name a server reaches it, or does not, as it does for psql."""

import contextlib
import os
import select
import shutil
import socket
import ssl
import subprocess
import threading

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
        by_role = [
            "hostssl all holder all cert",
            "hostssl all plain all reject",
            "hostnossl all secure all reject",
        ]
        rules.write_text("\n".join([*by_role, rules.read_text()]))
        roles = "CREATE ROLE holder LOGIN;" + "".join(
            f"CREATE ROLE {role} LOGIN PASSWORD 'se:same';" for role in ["ann", "plain", "secure"]
        )
        subprocess.run(["psql", server.url("postgres"), "-qc", roles], check=True)
        server.restart()
        yield server


LOGIN = "postgresql://ann:se%3Asame@127.0.0.1"
SECURE = "postgresql://ann:se%3Asame@localhost:PORT/postgres?hostaddr=127.0.0.1&sslmode="
HOLDER = "host=127.0.0.1 port=PORT user=holder dbname=postgres"
PLAIN, ENCRYPTED = (
    f"host=127.0.0.1 port=PORT user={role} password=se:same dbname=postgres" for role in ["plain", "secure"]
)
READ_ONLY = {"PGOPTIONS": "-c default_transaction_read_only=on"}
WAYS = {
    "prefer, where only a plain connection is let in": (PLAIN, {}, True),
    "require, where only a plain connection is let in": (f"{PLAIN} sslmode=require", {}, False),
    "allow, where only TLS is let in": (f"{ENCRYPTED} sslmode=allow", {}, True),
    "disable, where only TLS is let in": (f"{ENCRYPTED} sslmode=disable", {}, False),
    **{
        f"{wanted} of a {kind} session": (
            f"{ENCRYPTED} target_session_attrs={wanted}",
            variables,
            wanted not in refused,
        )
        for wanted in ["any", "read-write", "read-only", "primary", "standby", "prefer-standby"]
        for kind, variables, refused in [
            ("writing", {}, ["read-only", "standby"]),
            ("reading", READ_ONLY, ["read-write", "standby"]),
        ]
    },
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


@pytest.mark.parametrize("parameter", ["requirepeer=postgres", "gssencmode=require", "colour=red"])
def test_a_parameter_that_is_not_supported_is_named(parameter, guarded, tmp_path):
    done = attempt(
        guarded, tmp_path, [TENON, "db", "list", "--url"], f"{LOGIN}:PORT/postgres?{parameter}", {}
    )
    assert f"`{parameter.split('=')[0]}`" in done.stderr and "same" not in done.stderr


def run_with(variables, *arguments):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PG")}
    return subprocess.run([TENON, *arguments], env=environment | variables, capture_output=True, text=True)


def test_database_url_and_the_variables_of_libpq(database):
    server = database.server
    database.sql(f"CREATE ROLE {database.name} LOGIN SUPERUSER PASSWORD 'sesame'")
    variables = {
        "DATABASE_URL": f"postgresql://127.0.0.1:{server.port}",
        "PGUSER": database.name,
        "PGPASSWORD": "sesame",
        "PGDATABASE": database.name,
        "PGSSLMODE": "verify-full",
        "PGSSLROOTCERT": str(server.folder / "data" / "server.crt"),
    }
    assert run_with(variables, "db", "list").returncode == 0
    for name in ["PGUSER", "PGPASSWORD", "PGDATABASE", "PGSSLROOTCERT"]:
        assert run_with(variables | {name: "wrong"}, "db", "list").returncode == 2, name
    by_socket = {"DATABASE_URL": "postgresql://", "PGHOST": str(server.folder), "PGPORT": str(server.port)}
    assert run_with(variables | by_socket | {"PGSSLMODE": "disable"}, "db", "list").returncode == 0
    del variables["PGSSLROOTCERT"]
    assert "sslrootcert" in run_with(variables, "db", "list").stderr


AUTHORITY = """[ca]
default_ca = own
[own]
database = index
default_md = sha256
default_crl_days = 9
"""


@pytest.fixture(scope="module")
def certified():
    """A server that takes only TLS, with a certificate of an authority, and lists of that and of another."""
    with cluster.started("fsync=off") as server:
        data = server.folder / "data"

        def openssl(command):
            subprocess.run(
                ["openssl", *command.split()], cwd=data, check=True, capture_output=True, user=cluster.OWNER
            )

        def write(name, text):
            (data / name).write_text(text)
            shutil.chown(data / name, data.owner())

        key = "-nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256"
        for name in ["root", "other"]:
            openssl(f"req -x509 {key} -subj /CN={name} -keyout {name}.key -out {name}.crt")
        extensions = "-addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:false"
        openssl(
            f"req -x509 {key} -subj /CN=db {extensions} -CA root.crt -CAkey root.key -keyout server.key -out server.crt"
        )
        write("index", "")
        write("number", "01")
        write("first.cnf", AUTHORITY)
        write("second.cnf", AUTHORITY + "crlnumber = number\n")
        signed = "-cert root.crt -keyfile root.key"
        openssl(f"ca -config first.cnf {signed} -gencrl -out empty.crl")
        past = "-crl_lastupdate 20200101000000Z -crl_nextupdate 20200102000000Z"
        openssl(f"ca -config second.cnf {signed} -gencrl {past} -out expired.crl")
        openssl("ca -config first.cnf -cert other.crt -keyfile other.key -gencrl -out foreign.crl")
        openssl(f"ca -config first.cnf {signed} -revoke server.crt")
        for version in ["first", "second"]:
            openssl(f"ca -config {version}.cnf {signed} -gencrl -out revoked-{version}.crl")
        write("pg_hba.conf", "local all all trust\nhostssl all all 127.0.0.1/32 trust\n")
        server.restart()
        yield server


@pytest.mark.parametrize("mode", ["verify-full", "require", "prefer"])
@pytest.mark.parametrize("named_by", ["root.crl", "sslcrl"])
@pytest.mark.parametrize("crl", ["empty", "expired", "foreign", "revoked-first", "revoked-second"])
def test_a_revocation_list_counts_as_it_does_for_psql(crl, named_by, mode, certified, tmp_path):
    (tmp_path / ".postgresql").mkdir()
    shutil.copy(certified.folder / "data" / "root.crt", tmp_path / ".postgresql")
    url = f"host=127.0.0.1 port=PORT user=tenon dbname=postgres sslmode={mode}"
    if named_by == "sslcrl":
        url += f" sslcrl=DATA/{crl}.crl"
    else:
        shutil.copy(certified.folder / "data" / f"{crl}.crl", tmp_path / ".postgresql" / "root.crl")
    connects = crl == "empty"
    assert (attempt(certified, tmp_path, ["psql", "-wXc", "SELECT"], url, {}).returncode == 0) == connects
    message = attempt(certified, tmp_path, [TENON, "db", "list", "--url"], url, {}).stderr
    assert ("has no tables of Tenon" in message) == connects, message
    assert connects or "revoked" in message


@contextlib.contextmanager
def direct_tls(server):
    """A port that takes TLS at once, as PostgreSQL does from version 17 on, and passes one session on to `server`."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(server.folder / "data" / "server.crt", server.folder / "data" / "server.key")
    context.set_alpn_protocols(["postgresql"])

    def relay(listener):
        with (
            context.wrap_socket(listener.accept()[0], server_side=True) as client,
            socket.socket(socket.AF_UNIX) as inner,
        ):
            if client.selected_alpn_protocol() != "postgresql":
                return
            inner.connect(str(server.folder / f".s.PGSQL.{server.port}"))
            while True:
                for source in [client] if client.pending() else select.select([client, inner], [], [])[0]:
                    if not (data := source.recv(1 << 16)):
                        return
                    (inner if source is client else client).sendall(data)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=relay, args=[listener], daemon=True).start()
        yield listener.getsockname()[1]


def test_direct_tls_names_its_protocol_and_never_goes_without(certified, tmp_path):
    with direct_tls(certified) as port:
        url = f"host=127.0.0.1 port={port} user=tenon dbname=postgres sslnegotiation=direct sslrootcert=DATA/root.crt"
        for mode, told in [("prefer", "needs the `sslmode`"), ("verify-full", "has no tables of Tenon")]:
            done = attempt(certified, tmp_path, [TENON, "db", "list", "--url"], f"{url} sslmode={mode}", {})
            assert told in done.stderr
