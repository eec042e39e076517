"""Which Go module may import which. Bazel's visibility enforces this table."""

_MAY_IMPORT = {
    "aic": [],
    "checker": ["core", "frontend", "std"],
    "core": [],
    "formatter": ["core", "frontend"],
    "frontend": ["core"],
    "interp": ["core"],
    "llvmgen": ["core"],
    "runtime_c": [],
    "std": [],
    "vm": ["core"],
}

# buildifier: disable=unnamed-macro
def importer_groups():
    """Declares, for each module M, the package group `M_importers` that M's packages are visible to."""
    for module in _MAY_IMPORT:
        importers = [other for other, imports in _MAY_IMPORT.items() if module in imports]

        # tools may import every module, and none may import tools.
        _group(module, importers + ["tools"])
    _group("tools", [])

def _group(module, importers):
    native.package_group(
        name = module + "_importers",
        packages = ["//{}/...".format(folder) for folder in [module] + importers],
    )
