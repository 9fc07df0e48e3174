import re

from projects import footing, refusal
from wordings import marked_wordings

from calcdoc.i18n import catalogue


def test_no_message_lacks_its_translation():
    spanish = catalogue("es")
    assert [wording for wording in marked_wordings() if not spanish.get(wording)] == []


def test_no_translation_is_left_over():
    assert set(catalogue("es")) - set(marked_wordings()) == set()


def test_translations_keep_their_fields_and_symbols():
    def fields(text):
        return sorted(re.findall(r"\{\w+\}|\$[^$]+\$", text))

    assert [en for en, es in catalogue("es").items() if fields(en) != fields(es)] == []


def test_a_spanish_project_gets_spanish_labels_and_errors():
    assert footing({"language": "es"})["checks"]["punching"]["label"] == "Penetración"
    assert "clave desconocida" in refusal(footing, {"language": "es"}, espesor="1 m")
    assert "unknown key" in refusal(footing, espesor="1 m")
