"""ILCD+EPD data sets in XML, loose or zipped, turned into the shape of their JSON form.

A process data set leaves its unit to a flow data set, which is looked for beside it. No address in
a file is followed, and a document type, which could define entities, is refused.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path, PurePosixPath
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from beamwise.errors import InputError
from beamwise.io.text import LIMIT_BYTES, decode, read_text

_Read = Callable[[str], str]


def loose_process(text: str, path: Path) -> dict[str, Any]:
    """The process data set in `text`, with its flow from `../flows` or from its own folder."""
    folders = (path.absolute().parent.parent / "flows", path.parent)
    names = [str(file) for folder in folders for file in sorted(folder.glob("*.xml"))]
    return _process(_parse(text), names, read_text)


def zipped_processes(content: bytes) -> list[dict[str, Any]]:
    """Every process data set of an ILCD archive."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            files = [each for each in archive.infolist() if each.filename.endswith(".xml")]
            if sum(each.file_size for each in files) > 5 * LIMIT_BYTES:
                raise InputError(f"unpacks to over {5 * LIMIT_BYTES / 1e6:g} MB")

            def read(name: str) -> str:
                return decode(archive.read(name), "a file in it")[0]

            def within(folder: str) -> list[str]:
                names = (each.filename for each in files)
                return [name for name in names if PurePosixPath(name).parent.name == folder]

            flows = within("flows")
            return [_process(_parse(read(name)), flows, read) for name in within("processes")]
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError):
        raise InputError("is a damaged zip file, or has a password") from None


def _parse(text: str) -> Element:
    """The document, with the namespaces taken off its names."""
    if re.search("<!(DOCTYPE|ENTITY)", text, re.IGNORECASE):
        raise InputError("has a DOCTYPE, which an ILCD+EPD data set never needs")
    try:
        root = ElementTree.fromstring(text.strip())
    except (ElementTree.ParseError, ValueError) as error:
        raise InputError(f"is not valid XML: {error}") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
    return root


def _texts(element: Element, path: str) -> list[dict[str, Any]]:
    return [{"value": each.text, "lang": each.get("lang")} for each in element.iterfind(path)]


def _attribute(element: Element, path: str, name: str) -> str:
    return next((each.get(name, "") for each in element.iterfind(path)), "")


def _process(root: Element, files: Iterable[str], read: _Read) -> dict[str, Any]:
    if root.tag != "processDataSet":
        raise InputError("is XML, but not an ILCD+EPD process data set")
    wanted = [(each.text or "").strip() for each in root.iter("referenceToReferenceFlow")]
    exchanges = [
        {"referenceFlow": True, "meanAmount": each.findtext("meanAmount")}
        | _flow(_flow_data_set(each, files, read))
        for each in root.iterfind("exchanges/exchange")
        if each.get("dataSetInternalID") in wanted
    ]
    about = "processInformation/dataSetInformation"
    return {
        "processInformation": {
            "dataSetInformation": {
                "UUID": root.findtext(f"{about}/UUID"),
                "name": {"baseName": _texts(root, f"{about}/name/baseName")},
            },
            "time": {"dataSetValidUntil": root.findtext(".//dataSetValidUntil")},
        },
        "exchanges": {"exchange": exchanges},
        "LCIAResults": {"LCIAResult": [_result(each) for each in root.iter("LCIAResult")]},
    }


def _result(result: Element) -> dict[str, Any]:
    method, unit = "referenceToLCIAMethodDataSet", "referenceToUnitGroupDataSet"
    amounts = [{"module": each.get("module"), "value": each.text} for each in result.iter("amount")]
    units = {"shortDescription": _texts(result, f"other/{unit}/shortDescription")}
    return {
        method: {
            "refObjectId": _attribute(result, method, "refObjectId"),
            "shortDescription": _texts(result, f"{method}/shortDescription"),
        },
        "other": {"anies": [*amounts, {"name": unit, "value": units}]},
    }


def _flow_data_set(exchange: Element, files: Iterable[str], read: _Read) -> Element:
    uuid, uri, version = (
        _attribute(exchange, "referenceToFlowDataSet", name).lower()
        for name in ("refObjectId", "uri", "version")
    )
    names = {file: Path(file).name.lower() for file in files}
    found = [f for f, name in names.items() if (uuid and uuid in name) or name == Path(uri).name]
    for file in sorted(found, key=lambda each: version not in names[each]):
        if (root := _parse(read(file))).tag == "flowDataSet":
            return root
    raise InputError(
        "its declared unit is in a flow data set that is not beside it or in ../flows; "
        "give the whole zip file, or the JSON form"
    )


def _flow(root: Element) -> dict[str, Any]:
    main = (root.findtext(".//referenceToReferenceFlowProperty") or "").strip()
    reference = "referenceToFlowPropertyDataSet"
    details = {each.get("id"): each for each in root.iter("PropertyDetails")}
    return {
        "flowProperties": [
            {
                "uuid": _attribute(each, reference, "refObjectId"),
                "name": _texts(each, f"{reference}/shortDescription"),
                "meanValue": each.findtext("meanValue"),
                "referenceFlowProperty": each.get("dataSetInternalID") == main,
            }
            for each in root.iterfind("flowProperties/flowProperty")
        ],
        "materialProperties": [
            {
                "name": detail.findtext("Name"),
                "unit": _attribute(detail, "Units", "name") or None,
                "value": each.findtext("Data"),
            }
            for each in root.iter("PropertyData")
            if (detail := details.get(each.get("property"))) is not None
        ],
    }
