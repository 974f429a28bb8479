"""Starts JupyterHub on loopback, and has two students run a notebook at once.

Each line that a student's cells print is printed after that student's name.
Run as root, the students get user ids of their own, but no accounts.
"""

import asyncio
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
c.JupyterHub.load_roles = [{{"name": "tester", "services": ["test"], "scopes": ["admin:users", "admin:servers", "access:servers"]}}]
c.Spawner.home_dir_template = {FOLDER + "/{username}"!r}
c.Spawner.http_timeout = 180
c.Spawner.env_keep = ["GOPROXY", "GOSUMDB"]
c.Spawner.environment = {{"JUPYTER_PATH": {PREFIX + "/share/jupyter"!r}, "PATH": "/usr/bin:/bin"}}
"""


async def call(path, body=None):
    """Calls the API, and waits while the server behind it is starting."""
    for _ in range(360):
        try:
            reply = await AsyncHTTPClient().fetch(f"http://127.0.0.1:{PORT}{path}", headers=HEADERS, request_timeout=180,
                                                  follow_redirects=False, method="GET" if body is None else "POST",
                                                  body=None if body is None else json.dumps(body))
            return json.loads(reply.body or "null")
        except (OSError, HTTPClientError) as error:
            if body is not None or hub.poll() is not None:
                raise
            last = error
            await asyncio.sleep(0.5)
    raise last


async def execute(socket, name, code):
    request_id = uuid.uuid4().hex
    socket.write_message(json.dumps({
        "channel": "shell", "parent_header": {}, "metadata": {},
        "header": {"msg_id": request_id, "msg_type": "execute_request", "session": name, "username": name, "version": "5.3"},
        "content": {"code": code, "silent": False, "store_history": True, "user_expressions": {}, "allow_stdin": False},
    }))
    while True:
        message = json.loads(await socket.read_message())
        content = message["content"]
        assert message["msg_type"] != "error", (name, code, content)
        for line in content.get("text", content.get("data", {}).get("text/plain", "")).splitlines():
            if line.startswith(("Result:", "ahoy", "tropical:")):
                print(f"{name}: {line}")
        if content.get("execution_state") == "idle" and message["parent_header"].get("msg_id") == request_id:
            return


async def study(name, cells):
    await call(f"/hub/api/users/{name}", {})
    await call(f"/hub/api/users/{name}/server", {})
    await call(f"/user/{name}/api/status")
    kernel = await call(f"/user/{name}/api/kernels", {"name": "tropical"})
    address = f"ws://127.0.0.1:{PORT}/user/{name}/api/kernels/{kernel['id']}/channels?session_id={name}"
    socket = await websocket_connect(HTTPRequest(address, headers=HEADERS, request_timeout=180))
    own_modules = f'%env GOMODCACHE "{FOLDER}/{name}/modules"\n'
    for code in ["%env TROPICAL_BATCH 1", *cells, GET_CELL.splitlines()[0], own_modules + GET_CELL]:
        await execute(socket, name, code)


async def main():
    with open(sorted(glob.glob(PREFIX + "/share/tropicalnb/current/module/notebooks/paper/*.ipynb"))[-1], encoding="utf-8") as file:
        cells = ["".join(cell["source"]) for cell in json.load(file)["cells"] if cell["cell_type"] == "code"]
    await call("/hub/api/")
    await asyncio.wait_for(asyncio.gather(study("student1", cells), study("student2", cells)), 900)


with open(FOLDER + "/jupyterhub_config.py", "w", encoding="utf-8") as file:
    file.write(CONFIG)
with open(FOLDER + "/log", "w+", encoding="utf-8") as log:
    # Debian's proxy needs Debian's Node modules, which a Node from elsewhere does not look for.
    env = dict(os.environ, NODE_PATH="/usr/share/nodejs:/usr/lib/nodejs")
    hub = subprocess.Popen([sys.executable, "-m", "jupyterhub"], cwd=FOLDER, env=env, stdout=log, stderr=log)
    try:
        asyncio.run(main())
    except BaseException:
        log.seek(0)
        print(log.read()[-6000:])
        raise
    finally:
        hub.terminate()
        hub.wait()
