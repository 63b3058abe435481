"""Chooses the folder that carries a model to a server."""

from __future__ import annotations

import importlib
import os
import shutil
import sys

from ._errors import RequestError
from ._request import Request
from ._session import is_users

_LOADER = '''import os, pickle
with open(os.path.join(os.path.dirname(__file__), "function.pickle"), "rb") as file:
    {name}, __objects__ = pickle.load(file)
'''


def folder_for(request: Request, asked: str | None, scratch: str) -> str | None:
    """Gives the folder to upload, if the model needs one, and names the model as it lies in there."""
    file, _, name = request.json.get("model", "").rpartition(":")
    if file == "python":
        return _pickled(request, name if name.isidentifier() else "function", asked, os.path.join(scratch, "upload"))
    if not file.endswith(".py"):
        return asked or ("." if "program" in request.json else None)
    folder = asked or ("." if _is_inside(file, ".") else os.path.dirname(file))
    request.json["model"] = f"{os.path.relpath(file, folder).replace(os.sep, '/')}:{name}"
    return folder


def _is_inside(path: str, folder: str) -> bool:
    return os.path.abspath(path).startswith(os.path.join(os.path.abspath(folder), ""))


def _pickled(request: Request, name: str, asked: str | None, folder: str) -> str:
    """A function that is only in this session goes as a pickle, with the user's modules from the current folder."""
    if asked is not None:
        raise RequestError("To send a folder with the function, put the function in a file in that folder.")
    try:
        saved = importlib.import_module("cloudpickle").dumps((request.function, request.objects))
    except Exception as error:
        raise RequestError(f"The function cannot be sent to a server: {error}. Put it in a file.") from error
    os.mkdir(folder)
    for module in list(sys.modules.values()):
        file = getattr(module, "__file__", None)
        if isinstance(file, str) and is_users(module) and _is_inside(file, ".") and os.path.isfile(file):
            copy = os.path.join(folder, os.path.relpath(file))
            os.makedirs(os.path.dirname(copy), exist_ok=True)
            shutil.copy(file, copy)
    with open(os.path.join(folder, "function.pickle"), "wb") as pickled:
        pickled.write(saved)
    with open(os.path.join(folder, "from_session.py"), "w", encoding="utf-8") as loader:
        loader.write(_LOADER.format(name=name))
    request.json["model"] = f"from_session.py:{name}"
    return folder
