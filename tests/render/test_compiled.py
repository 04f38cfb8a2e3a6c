from jinja2 import DictLoader, Environment

from reportgen.render.compiled import CompiledTemplates


def render(source, folder, compiles=True):
    environment = Environment(loader=DictLoader({"page": source}), bytecode_cache=CompiledTemplates(folder))
    if not compiles:
        environment.compile = None
    return environment.get_template("page").render(x=2)


def test_a_template_is_compiled_again_only_when_it_changes(tmp_path):
    assert render("{{ x + 1 }}", tmp_path) == render("{{ x + 1 }}", tmp_path, compiles=False) == "3"
    assert render("{{ x + 2 }}", tmp_path) == "4"


def test_a_damaged_file_or_a_missing_folder_does_no_harm(tmp_path):
    render("{{ x }}", tmp_path)
    (file,) = tmp_path.iterdir()
    file.write_bytes(file.read_bytes()[:30])
    assert render("{{ x }}", tmp_path) == render("{{ x }}", tmp_path / "absent") == "2"
