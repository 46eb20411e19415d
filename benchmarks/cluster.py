"""A throwaway PostgreSQL server, on a socket of its own and on a loopback port with TLS."""

import contextlib
import os
import socket
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# Only there to end a wait that hangs. PostgreSQL's defaults are reached on a busy machine.
HANG_SECONDS = 600
# PostgreSQL refuses to run as root.
OWNER = "postgres" if os.geteuid() == 0 else None


@dataclass
class Cluster:
    folder: Path
    port: int

    def url(self, database: str) -> str:
        return f"postgresql:///{database}?host={self.folder}&port={self.port}&user=tenon"

    def restart(self) -> None:
        control = [program("pg_ctl"), "-D", "data", f"--timeout={HANG_SECONDS}", "-l", "log", "restart"]
        subprocess.run(control, check=True, user=OWNER, cwd=self.folder, stdout=subprocess.DEVNULL)


def program(name: str) -> str:
    installed = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    return str(installed[-1]) if installed else name


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextlib.contextmanager
def started(*settings: str) -> Iterator[Cluster]:
    with tempfile.TemporaryDirectory(prefix="tenon-pg-") as name:
        folder = Path(name)
        folder.chmod(0o777)

        def run(command: str, *words: str) -> None:
            subprocess.run([command, *words], check=True, user=OWNER, cwd=folder, stdout=subprocess.DEVNULL)

        run(
            program("initdb"),
            *"-D data -U tenon -E UTF8 --no-locale -N --auth-local=trust".split(),
            "--auth-host=scram-sha-256",
        )
        certificate = "req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost"
        extensions = "-addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:false"
        run("openssl", *f"{certificate} {extensions} -keyout data/server.key -out data/server.crt".split())
        # Chosen last, so that no other process has the time to take it.
        port = free_port()
        listening = [
            f"port={port}",
            f"unix_socket_directories={folder}",
            "listen_addresses=127.0.0.1",
            "ssl=on",
        ]
        options = " ".join(f"-c {setting}" for setting in [*listening, *settings])
        run(program("pg_ctl"), "-D", "data", f"--timeout={HANG_SECONDS}", "-l", "log", "-o", options, "start")
        try:
            yield Cluster(folder, port)
        finally:
            run(program("pg_ctl"), "-D", "data", f"--timeout={HANG_SECONDS}", "-m", "immediate", "stop")
