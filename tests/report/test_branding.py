import socket
from pathlib import Path

import numpy as np
import pikepdf
import pypdfium2
import pytest
from PIL import Image
from projects import LINTEL, attached, page_texts, record_of, refusal, write

import calcdoc

RED = (255, 0, 0)


def build(**project):
    return calcdoc.build(write(project, calc={"B1": LINTEL}))


def cover_has(colour):
    page = pypdfium2.PdfDocument(Path("a.pdf").read_bytes())[0]
    pixels = np.asarray(page.render(scale=2).to_pil().convert("RGB")).astype(int)
    return bool((np.abs(pixels - colour).max(axis=2) < 12).any())


@pytest.mark.parametrize(("name", "mode"), [("logo.png", "RGB"), ("logo.JPG", "CMYK")])
def test_a_logo_from_another_folder_is_printed_and_embedded_under_a_flat_name(name, mode):
    Path("job").mkdir()
    Image.new("RGB", (60, 30), RED).convert(mode).save(f"our {name}")
    calcdoc.build(write({"logo": f"..\\our {name}"}, "job/a.toml", calc={"B1": LINTEL}), "a.pdf")
    assert cover_has(RED)
    assert attached("a.pdf")[f"our_{name}"] == Path(f"our {name}").read_bytes()
    assert record_of("a.pdf")["files"][1]["path"] == f"..\\our {name}"
    with pikepdf.open("a.pdf") as pdf:
        assert [each.ColorSpace for each in pdf.pages[0].Resources.XObject.values()] == [
            "/DeviceRGB"
        ]


def test_colours_and_css_with_its_assets():
    Path("brand").mkdir()
    Image.new("RGB", (9, 9), RED).save("brand/mark.png")
    Path("brand/firm.css").write_text('.project-name { background: url("mark.png") }', "utf-16")
    results = build(colors={"accent": "#00f"}, css="brand/firm.css", assets=["brand/mark.png"])
    assert results.warnings == ()
    assert cover_has(RED)
    assert cover_has((0, 0, 255))


def test_one_template_is_replaced_and_the_rest_stay():
    Path("mine.html").write_text(
        '<p>Our own {{ project.name }}</p>{% include "default/cover.html" %}'
    )
    build(name="<A>", templates={"cover": "mine.html"})
    pages = page_texts("a.pdf")
    assert "Our own <A>" in pages[0]
    assert "Structural calculations" in pages[0]
    assert "M_u = w*L^2/8" in " ".join(pages)


@pytest.mark.parametrize(
    ("template", "words"),
    [
        ("\n{% if %}", "mine.html:2"),
        ("{{ projet.name }}", "projet"),
        ("{{ project.__class__.__mro__ }}", "SecurityError"),
        ('{% include "../secret.txt" %}', "TemplateNotFound"),
    ],
)
def test_a_faulty_template_is_refused(template, words):
    Path("mine.html").write_text(template)
    assert words in refusal(build, templates={"cover": "mine.html"})
    assert not Path("a.pdf").exists()


def test_bad_branding_is_refused():
    message = refusal(
        build,
        templates={"covr": "a.toml"},
        colors={"accent": "red; }"},
        logo="https://logo.invalid/a.png",
    )
    assert all(words in message for words in ("“cover”", "#1f3a5f", "network"))


def test_nothing_is_fetched_and_no_unnamed_file_is_read(monkeypatch, tmp_path):
    attempts = []
    monkeypatch.setattr(socket, "getaddrinfo", lambda *address, **_: attempts.append(address))
    monkeypatch.setattr(socket.socket, "connect", lambda _self, address: attempts.append(address))
    Image.new("RGB", (90, 90), RED).save("unnamed.png")
    local = (tmp_path / "unnamed.png").as_uri()
    Path("firm.css").write_text('@import "https://styles.invalid/a.css";')
    Path("logo.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90">'
        f'<image href="{local}" width="90" height="90"/></svg>'
    )
    Path("mine.html").write_text(
        f'<img src="unnamed.png"><img src="{local}"><link rel="attachment" href="{local}">'
        '{% include "default/cover.html" %}'
    )
    results = build(css="firm.css", logo="logo.svg", templates={"cover": "mine.html"})
    assert attempts == []
    assert not cover_has(RED)
    assert "unnamed.png" not in attached("a.pdf")
    assert len(results.warnings) == 3
