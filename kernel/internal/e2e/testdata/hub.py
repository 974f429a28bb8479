"""Starts JupyterHub on loopback, and has two students run a notebook at once.

Each result that a student's cells print is printed after that student's name,
and at the end the memory that the student's processes took. Run as root, the
students get user ids of their own, but no accounts.
"""

import asyncio
import collections
import glob
import json
import os
import secrets
import subprocess
import sys
import uuid

from tornado.httpclient import AsyncHTTPClient, HTTPClientError, HTTPRequest
from tornado.websocket import websocket_connect

FOLDER, PREFIX, PORT, HUB_PORT, PROXY_PORT, GET_CELL = sys.argv[1:]
TOKEN = secrets.token_hex(16)
HEADERS = {"Authorization": "token " + TOKEN}
STUDENTS = ["student1", "student2"]

CONFIG = f"""
import os
from jupyterhub.spawner import SimpleLocalProcessSpawner

class Spawner(SimpleLocalProcessSpawner):
    def make_preexec_fn(self, name):
        def become():
            os.makedirs(self.home_dir, 0o700)
            os.chdir(self.home_dir)
            if os.geteuid() == 0:
                number = 61010 + int(name[-1])
                os.chown(".", number, number)
                os.setgroups([])
                os.setgid(number)
                os.setuid(number)
        return become

c.JupyterHub.spawner_class = Spawner
c.JupyterHub.authenticator_class = "null"
c.JupyterHub.bind_url = "http://127.0.0.1:{PORT}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{HUB_PORT}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{PROXY_PORT}"
c.JupyterHub.services = [{{"name": "test", "api_token": "{TOKEN}"}}]
c.JupyterHub.load_roles = [
    {{"name": "tester", "services": ["test"], "scopes": ["admin:users", "admin:servers", "access:servers"]}},
]
c.Spawner.home_dir_template = {FOLDER + "/{username}"!r}
c.Spawner.cmd = [{os.path.dirname(sys.executable) + "/jupyterhub-singleuser"!r}]
c.Spawner.args = ["--LabApp.extension_manager=readonly"]
c.Spawner.http_timeout = c.Spawner.start_timeout = 300
c.Spawner.env_keep = ["GOPROXY", "GOSUMDB"]
c.Spawner.environment = {{"JUPYTER_PATH": {PREFIX + "/share/jupyter"!r}, "PATH": "/usr/bin:/bin"}}
"""


async def call(path, body=None):
    """Returns the body of a reply, and waits while the server behind the path is starting."""
    request = dict(headers=HEADERS, request_timeout=300, follow_redirects=False)
    if body is not None:
        request.update(method="POST", body=json.dumps(body))
    for _ in range(600):
        try:
            return (await AsyncHTTPClient().fetch(f"http://127.0.0.1:{PORT}{path}", **request)).body
        except (OSError, HTTPClientError) as error:
            if body is not None or hub.poll() is not None:
                raise
            last = error
            await asyncio.sleep(0.5)
    raise last


async def ask(socket, name, kind, content):
    """Sends a request to a kernel, and returns all the messages that answer it."""
    request_id = uuid.uuid4().hex
    header = {"msg_id": request_id, "msg_type": kind + "_request", "session": name, "username": name, "version": "5.3"}
    socket.write_message(json.dumps(
        {"channel": "shell", "parent_header": {}, "metadata": {}, "header": header, "content": content}))
    answers, awaited = [], {"idle", kind + "_reply"}
    while awaited:
        message = json.loads(await socket.read_message())
        if message["parent_header"].get("msg_id") == request_id:
            answers.append(message)
            awaited -= {message["msg_type"], message["content"].get("execution_state")}
    return answers


async def execute(socket, name, code, may_fail=False):
    request = {"code": code, "silent": False, "store_history": True, "user_expressions": {}, "allow_stdin": False,
               "stop_on_error": False}
    for message in await ask(socket, name, "execute", request):
        content = message["content"]
        assert may_fail or message["msg_type"] != "error", (name, code, content)
        for line in content.get("text", content.get("data", {}).get("text/plain", "")).splitlines():
            if line.startswith(("Result:", "ahoy", "tropical:")):
                print(f"{name}: {line}")


async def study(name, cells):
    await call(f"/hub/api/users/{name}", {})
    await call(f"/hub/api/users/{name}/server", {})
    if b"JupyterLab" in await call(f"/user/{name}/lab"):
        print(f"{name}: JupyterLab is served")
    kernel = json.loads(await call(f"/user/{name}/api/kernels", {"name": "tropical"}))
    address = f"ws://127.0.0.1:{PORT}/user/{name}/api/kernels/{kernel['id']}/channels?session_id={name}"
    socket = await websocket_connect(HTTPRequest(address, headers=HEADERS, request_timeout=300))
    for code in cells:
        await execute(socket, name, code)
    for message in await ask(socket, name, "complete", {"code": "subst.Shr", "cursor_pos": 9}):
        print(*(f"{name}: completes {match}\n" for match in message["content"].get("matches", [])), end="")
    await execute(socket, name, GET_CELL.splitlines()[0], may_fail=True)
    await execute(socket, name, f'%env GOMODCACHE "{FOLDER}/{name}/modules"\n' + GET_CELL)


def memory_now():
    """The proportional set size, in MB, of the hub's descendants, by student and by program."""
    parents = {}
    for stat in glob.glob("/proc/[0-9]*/stat"):
        try:
            with open(stat, encoding="utf-8", errors="replace") as file:
                parents[int(stat.split("/")[2])] = int(file.read().rpartition(")")[2].split()[1])
        except (OSError, IndexError):
            pass  # The process has ended.
    sizes = collections.defaultdict(collections.Counter)
    for pid in parents:
        server = pid
        while server in parents and parents[server] != hub.pid:
            server = parents[server]
        if server not in parents:
            continue
        try:
            student = os.path.basename(os.readlink(f"/proc/{server}/cwd"))
            with open(f"/proc/{pid}/comm", encoding="utf-8") as comm, \
                    open(f"/proc/{pid}/smaps_rollup", encoding="utf-8") as maps:
                kilobytes = sum(int(line.split()[1]) for line in maps if line.startswith("Pss:"))
                sizes[student][comm.read().strip()] += kilobytes * 1024 // 10**6
        except OSError:
            pass
    return sizes


async def watch_memory(highest):
    while True:
        for student, sizes in memory_now().items():
            highest[student] |= sizes + collections.Counter({"all together": sizes.total()})
        await asyncio.sleep(0.2)


async def main():
    paper = PREFIX + "/share/tropicalnb/current/module/notebooks/paper"
    cells = [f'!cp "{paper}"/*.txt .']
    with open(sorted(glob.glob(paper + "/*.ipynb"))[-1], encoding="utf-8") as file:
        cells += ["".join(cell["source"]) for cell in json.load(file)["cells"] if cell["cell_type"] == "code"]
    await call("/hub/api/")
    highest = collections.defaultdict(collections.Counter)
    watcher = asyncio.create_task(watch_memory(highest))
    await asyncio.wait_for(asyncio.gather(*(study(name, cells) for name in STUDENTS)), 900)
    watcher.cancel()
    at_rest = memory_now()
    for name in STUDENTS:
        disk = subprocess.run(["du", "-sm", f"{FOLDER}/{name}/.cache"], capture_output=True, text=True, check=True)
        print(f"{name}: MB at most {dict(highest[name].most_common())}; at rest {dict(at_rest[name])}; "
              f"MiB on disk {disk.stdout.split()[0]}")


with open(FOLDER + "/jupyterhub_config.py", "w", encoding="utf-8") as file:
    file.write(CONFIG)
with open(FOLDER + "/log", "w+", encoding="utf-8") as log:
    hub = subprocess.Popen([sys.executable, "-m", "jupyterhub"], cwd=FOLDER, stdout=log, stderr=log)
    try:
        asyncio.run(main())
    except BaseException:
        log.seek(0)
        print(log.read()[-6000:])
        raise
    finally:
        hub.terminate()
        hub.wait()
