"""Flexure of a singly reinforced rectangle (22.2), and of plain concrete (chapter 14)."""

from dataclasses import dataclass

from calcdoc.codes.aci318_25 import constants as k
from calcdoc.codes.aci318_25.citations import ACI
from calcdoc.codes.aci318_25.materials import Concrete, Steel
from calcdoc.i18n import _
from calcdoc.trace.calc import Calc
from calcdoc.trace.measures import Measure
from calcdoc.trace.terms import Symbol, Term, empirical_root, least, sqrt

CRUSHING_STRAIN = 0.003


@dataclass(frozen=True)
class FlexuralStrength:
    phi_M_n: Symbol
    phi: Symbol
    epsilon_t: Symbol


@dataclass(frozen=True)
class Materials:
    concrete: Concrete
    steel: Steel
    beta_1: Symbol


def flexural_strength(
    calc: Calc, materials: Materials, A_s: Term, b: Term, d: Term, tag: str
) -> FlexuralStrength:
    """Design moment strength. `tag` ends the name of each step."""
    f_c, steel, beta_1 = materials.concrete.f_c, materials.steel, materials.beta_1
    block, strain = _("Depth of the stress block"), _("Strain in the steel")
    depth = A_s * steel.f_y / (0.85 * f_c * b)
    stress = steel.f_y
    yields = CRUSHING_STRAIN * (beta_1 * d / depth - 1) >= steel.epsilon_ty
    if not yields:
        label = _("Depth ratio for steel that does not yield")
        ratio = CRUSHING_STRAIN * steel.E_s * A_s / (0.85 * f_c * b * beta_1 * d)
        m = calc.step(f"m_{tag}", ratio, label, ACI("22.2.1.1"), since=[yields])
        depth = beta_1 * d * (sqrt(m**2 + 4 * m) - m) / 2
    a = calc.step(f"a_{tag}", depth, block, ACI("22.2.2.4.1"))
    formula = CRUSHING_STRAIN * (beta_1 * d / a - 1)
    epsilon_t = calc.step(f"epsilon_t_{tag}", formula, strain, ACI("22.2.1.2"))
    if not yields:
        label = _("Stress in the steel")
        stress = calc.step(f"f_s_{tag}", steel.E_s * epsilon_t, label, ACI("20.2.2"))
    phi = moment_phi(calc, steel.epsilon_ty, epsilon_t, f"phi_f_{tag}")
    label = _("Design moment strength")
    phi_M_n = calc.step(f"phi_M_n_{tag}", phi * A_s * stress * (d - a / 2), label, ACI("22.2"))
    return FlexuralStrength(phi_M_n, phi, epsilon_t)


def moment_phi(
    calc: Calc, epsilon_ty: Term, epsilon_t: Symbol, name: str, phi_compression: float = 0.65
) -> Symbol:
    gain = round(0.9 - phi_compression, 2)
    return calc.branch(
        name,
        _("Strength reduction factor"),
        ACI("21.2.2", "table"),
        (epsilon_t >= tension_limit(epsilon_ty), 0.9),
        (epsilon_t <= epsilon_ty, phi_compression),
        otherwise=phi_compression + gain * (epsilon_t - epsilon_ty) / 0.003,
    )


def tension_limit(epsilon_ty: Term) -> Term:
    """The least strain of a tension-controlled section."""
    return epsilon_ty + 0.003


def steel_for_moment(materials: Materials, M_u: Term, phi: Term, b: Term, d: Term) -> Term | None:
    """The area of yielding steel that gives this moment, if any area can."""
    f_c, f_y = materials.concrete.f_c, materials.steel.f_y
    radicand = 1 - 2 * M_u / (phi * 0.85 * f_c * b * d**2)
    return 0.85 * f_c * b * d / f_y * (1 - sqrt(radicand)) if radicand >= 0 else None


def plain_flexural_strength(calc: Calc, concrete: Concrete, b: Term, h: Term, tag: str) -> Symbol:
    """Design moment strength of plain concrete that is cast on soil."""
    cite = ACI("14", "chapter")
    label = _("Section modulus, less the layer cast on soil")
    modulus = b * (h - k.PLAIN_DEDUCTION(calc)) ** 2 / 6
    S_m = calc.step(f"S_m_{tag}", modulus, label, cite, Measure.MODULUS)
    tension = k.ROOT_5.times(calc, concrete.lambda_, empirical_root(concrete.f_c))
    strength = 0.6 * least(tension, 0.85 * concrete.f_c) * S_m
    return calc.step(f"phi_M_n_{tag}", strength, _("Design strength as plain concrete"), cite)
