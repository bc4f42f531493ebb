from jinja2 import DictLoader, Environment
from support import write

from rfreport.document.compiled import CompiledTemplates


def rendered(module, source, **settings):
    cache = CompiledTemplates(str(module))
    return (
        Environment(loader=DictLoader({"t": source}), bytecode_cache=cache, **settings).get_template("t").render(x="<")
    )


def test_kept_bytecode_follows_the_template_and_the_settings(tmp_path):
    module = write(tmp_path / "settings.py", "plain")
    assert rendered(module, "{{ x }}") == "<"  # With nowhere to keep it.
    (tmp_path / "__pycache__").mkdir()
    assert rendered(module, "{{ x }}") == "<"
    assert list(tmp_path.glob("__pycache__/*.cache"))
    assert rendered(module, "{{ x }}!") == "<!"
    assert rendered(write(module, "escaped"), "{{ x }}!", autoescape=True) == "&lt;!"
