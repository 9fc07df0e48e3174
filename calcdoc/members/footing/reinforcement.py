"""Detailing of the footing's bars: depth, cover, least area, spacing, band and development."""

from collections.abc import Callable

from calcdoc.codes.aci318_25 import constants as k
from calcdoc.codes.aci318_25 import detailing, development, flexure
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.i18n import _
from calcdoc.inputs.given import Given
from calcdoc.members.footing.bending import Bending
from calcdoc.members.footing.geometry import Base, Footing, Span
from calcdoc.members.footing.layers import Layer, Layers
from calcdoc.trace.calc import Calc
from calcdoc.trace.terms import Symbol, Term, greatest, least


def check_reinforcement(
    calc: Calc,
    footing: Footing,
    bending: dict[str, Bending | Term],
    top_in_tension: set[str],
    least_depth: Term,
) -> None:
    """`bending` holds, where the thickness varies, the part of the strength that flexure uses."""

    def band_and_development(span: Span, layer: Layer, A_min: Symbol) -> None:
        if layer.band_width:
            _check_band(calc, footing, span, layer.band_width, bending.get(span.axis), A_min)
        check_development(calc, footing, span, layer)

    check_two_way_bars(
        calc, footing, footing.layers, top_in_tension, least_depth, band_and_development
    )


def check_two_way_bars(
    calc: Calc,
    footing: Base,
    layers: Layers,
    top_in_tension: set[str],
    least_depth: Term | None,
    more: Callable[[Span, Layer, Symbol], None],
) -> None:
    """`least_depth` is what 13.3.1.2 limits. `more` goes on with a layer and its least area."""
    calc.heading(_("Detailing"))
    check_depth_and_cover(calc, footing.given, layers, least_depth)
    s_max = detailing.greatest_two_way_spacing(calc, footing.h)
    for axis, layer in (*layers.bottom.items(), *layers.top.items()):
        span = footing.spans[axis]
        calc.heading(_("Bars, {bars}", bars=layer.name), level=2)
        check_clear_spacing(calc, footing.given, layer)
        if layer.on_top and axis not in top_in_tension:
            calc.note(_("No combination puts these bars in tension."))
            continue
        label = _("Greatest spacing, {bars}", bars=layer.name)
        widest = greatest(*layer.spacings)
        calc.check(layer.key("spacing"), widest <= s_max, label, ACI("8.7.2.2"), detailing=True)
        A_min = detailing.least_slab_steel(calc, span.width, footing.h, f"A_s_min_{layer.tag}")
        label = _("Least steel, {bars}", bars=layer.name)
        enough = layer.A_s >= A_min
        calc.check(layer.key("min_steel"), enough, label, ACI("8.6.1.1"), detailing=True)
        more(span, layer, A_min)


def check_one_way_layer(
    calc: Calc, given: Given, layer: Layer, width: Term, widest: Term | None = None
) -> None:
    h = given.symbol("h")
    check_clear_spacing(calc, given, layer)
    close = (widest or layer.spacing) <= least(3 * h, k.GREATEST_SPACING(calc))
    calc.check(
        layer.key("spacing"),
        close,
        _("Greatest spacing, {bars}", bars=layer.name),
        ACI("7.7.2.3"),
        detailing=True,
    )
    enough = layer.A_s >= detailing.least_slab_steel(
        calc, width, h, f"A_s_min_{layer.tag}", "7.6.1.1"
    )
    calc.check(
        layer.key("min_steel"),
        enough,
        _("Least steel, {bars}", bars=layer.name),
        ACI("7.6.1.1"),
        detailing=True,
    )


def check_crack_control(
    calc: Calc, layer: Layer, f_y: Symbol, M_u: Term, widest: Term | None = None
) -> None:
    if M_u <= 0:
        return
    stress = least(M_u / (1.2 * layer.A_s * 0.85 * layer.d), 2 * f_y / 3)
    remark = _("the service moment is taken as $M_u$/1.2, and the arm as 0.85$d$")
    f_s = calc.step(
        f"f_s_{layer.tag}", stress, _("Stress in service"), ACI("24.3.2"), remark=remark
    )
    s_max = detailing.crack_control_spacing(calc, f_s, layer.cover, f"s_crack_{layer.tag}")
    label = _("Crack control, {bars}", bars=layer.name)
    calc.check(
        layer.key("crack_control"),
        (widest or layer.spacing) <= s_max,
        label,
        ACI("24.3.2"),
        detailing=True,
    )


def check_depth_and_cover(
    calc: Calc, given: Given, layers: Layers, d: Term | None, hoop: Symbol | None = None
) -> None:
    """`hoop` is the diameter of stirrups, which the covers are measured to."""
    if d:
        deep_enough = d >= k.LEAST_FOOTING_DEPTH(calc)
        calc.check("min_depth", deep_enough, _("Least depth"), ACI("13.3.1.2"), detailing=True)
    every = [*layers.bottom.values(), *layers.top.values()]
    largest = max((layer.d_b for layer in every), key=lambda d_b: d_b.value)
    on_earth = not given.flag("formed_sides")
    faces = [
        ("cover", _("Cover at the bottom"), layers.bottom["x"].cover, largest, True),
        ("cover_side", _("Cover at the sides"), layers.side_cover, largest, on_earth),
    ]
    if top := layers.top.get("x"):
        faces.append(("cover_top", _("Cover at the top"), top.cover, top.d_b, False))
    for name, label, cover, d_b, cast_against_earth in faces:
        enough = detailing.frame_cover(
            calc, "earth" if cast_against_earth else "exterior", cover, hoop, d_b
        )
        calc.check(name, enough, label, ACI("20.5.1.3.1"), detailing=True)


def check_clear_spacing(calc: Calc, given: Given, layer: Layer) -> None:
    aggregate = given.symbol("aggregate")
    required = detailing.least_spacing(calc, layer.d_b, aggregate, f"s_min_{layer.tag}")
    label = _("Least spacing, {bars}", bars=layer.name)
    closest = least(*layer.spacings)
    calc.check(
        layer.key("clear_spacing"), closest >= required, label, ACI("25.2.1"), detailing=True
    )


def _check_band(
    calc: Calc,
    footing: Footing,
    span: Span,
    b_band: Symbol,
    bending: Bending | Term | None,
    A_min: Symbol,
) -> None:
    layer, cite = footing.layers.bottom[span.axis], ACI("13.3.3.3")
    label = _("Part of the steel that belongs in the central band")
    gamma_s = calc.step("gamma_band", 2 / (span.width / span.length + 1), label, cite)
    needed: Term = layer.A_s
    label = _("Steel required for the moment, and at least the minimum")
    if isinstance(bending, Term):
        needed = calc.step("A_s_req", greatest(layer.A_s * bending, A_min), label, ACI("22.2"))
    elif bending and bending.M_u:
        phi = bending.strength.phi
        area = flexure.steel_for_moment(footing.materials, bending.M_u, phi, span.width, layer.d)
        if area:
            needed = calc.step("A_s_req", greatest(area, A_min), label, ACI("22.2"))
    if layer.band is None:
        uniform = layer.A_s * b_band / span.width
        inside = calc.step("A_s_band", uniform, _("Evenly spaced steel in the central band"))
    else:
        inside = layer.band.A_s
        outside = layer.A_s - inside >= (1 - gamma_s) * needed
        calc.check("band_outside", outside, _("Steel outside the band"), cite, detailing=True)
    enough = inside >= gamma_s * needed
    calc.check("band", enough, _("Steel in the central band"), cite, detailing=True)


def development_length(
    calc: Calc, given: Given, materials: flexure.Materials, layer: Layer, side_cover: Symbol
) -> Symbol:
    bar = development.Bar(
        layer.d_b, materials.steel.f_y, materials.concrete, given.flag("epoxy"), layer.tag
    )
    if given.flag("hooks"):
        return development.hooked_length(calc, bar, side_cover, side_cover)
    split = least(least(layer.cover, side_cover) + layer.d_b / 2, *(s / 2 for s in layer.spacings))
    c_b = calc.step(f"c_b_{layer.tag}", split, _("Cover or half spacing"), ACI("25.4.2.4"))
    below = given.symbol("h") - (
        layer.cover + layer.d_b if layer.on_top else layer.d + layer.d_b / 2
    )
    return development.straight_length(calc, bar, c_b, below)


def check_development(calc: Calc, footing: Footing, span: Span, layer: Layer) -> None:
    side_cover = footing.layers.side_cover
    name, cite = layer.key("development"), ACI("13.2.8.2")
    label = _("Development, {bars}", bars=layer.name)
    short, long = sorted(span.cantilevers.values(), key=lambda length: length.value)
    if long <= side_cover:
        calc.note(_("These bars do not reach past the column, so they have no force to develop."))
        return
    required = development_length(calc, footing.given, footing.materials, layer, side_cover)
    # Beside an edge there may be only a stub. The bars then end behind the far face.
    stub = short < layer.d / 2 <= long
    room = least(long, short + span.column) if stub else short
    where = _("Length from the critical section to the bar's end")
    available = calc.step(f"l_a_{layer.tag}", room - side_cover, where, ACI("13.2.8.3"))
    calc.check(name, required <= available, label, cite, detailing=True)
    if stub and short > side_cover:
        reason = _("the short side is a stub of under $d$/2, which acts by strut and tie")
        label = _("Anchorage in the short side, {bars}", bars=layer.name)
        calc.not_checked(layer.key("development_stub"), label, cite, reason)
