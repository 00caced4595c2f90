"""A report as plain data, for JSON."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.monitor.report import Report

_KEYS = {
    "measured": "draft_aft draft_mid draft_fore trim heel displacement lcg hog uncertainty lcg_uncertainty",
    "unexplained": "mass lcg uncertainty significant text",
    "progress": "step number count planned loaded to_go rate seconds_left",
    "sensors": "name state age kind value unit note manual_age",
    "": "time status headline not_checked gm gm_source gm_measured worst_case declared density "
    "density_source mode suspended seconds_to_load_line departure wind speed warnings",
}


def _pick(record: object, kind: str) -> "Any":
    return None if record is None else {key: getattr(record, key) for key in _KEYS[kind].split()}


def as_dict(report: "Report") -> "dict[str, Any]":
    data: dict[str, Any] = _pick(report, "")
    for key in ("measured", "unexplained", "progress"):
        data[key] = _pick(getattr(report, key), key)
    data["sensors"] = [dict(_pick(it, "sensors"), manual=it.manual_age is not None) for it in report.sensors]
    data["alarms"] = [alarm.as_dict() for alarm in report.alarms]
    data["margins"] = [margin.as_dict() for margin in report.margins]
    return data
