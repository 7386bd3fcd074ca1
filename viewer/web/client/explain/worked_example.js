// An explanation as equations. Each is a list of cells: a symbol, with one number or a colour's three under it.
import { SHARED } from "../constants.js";
import { fixed, general, withMinus } from "../numbers.js";
import { kindOf } from "../scene/light_moves.js";
import { add, dot, isZero, least, same, sumOf, times, tinted, total } from "../vectors.js";

const { MOST_ADDENDS, SLACK, WHERE } = SHARED.worked_example;

function number(value, decimals) {
  const size = Math.abs(value);
  const isPlain = size < 1e-7 || (size < 1000 && (decimals > 2 || size >= 0.5 * 10 ** -decimals));
  return withMinus(isPlain ? fixed(value, decimals) : general(value, 2));
}

function cell(symbol, value, ink = "text", decimals = 2) {
  const numbers = [value].flat().map((channel) => number(channel, decimals));
  return { symbol, numbers: new Set(numbers).size === 1 ? [numbers[0]] : numbers, ink };
}

const sign = (text) => ({ symbol: text, numbers: [text], ink: "quiet" });
const joined = (text, parts) => parts.flatMap((part) => (part.length ? [sign(text), ...part] : [])).slice(1);
const productOf = (cells) =>
  joined(
    "×",
    cells.map((each) => [each]),
  );
const shareOf = (light) => add(light.diffuse, light.specular);

const ambientProduct = ({ k_a }, { I_a }) => productOf([cell("k_a", k_a, "ambient"), cell("I_a", I_a, "ambient")]);

function equation(name, right, result) {
  const answer = { ...cell(right.length === 1 ? right[0].symbol : "", result, "text", 3), swatch: result };
  const working = right.length > 1 ? [...right, { ...sign("="), symbol: "" }] : [];
  return [{ symbol: name, numbers: [""], ink: "text" }, sign("="), ...working, answer];
}

// One light, then the sum of the lights, then that of the vertices and of the rays.
export function equationsOf(focus) {
  const [{ ray, point, rays }, { show }] = [focus, focus.scene.settings.shading];
  const [{ surface }, branches] = [ray, rays.length > 1];
  if (!point) return [branches ? ofRays(focus) : equation("I", [cell("background", 0)], ray.adds)];
  if (show in SHARED.shown.FACTORS) {
    return [equation("I", [cell(show.replace("n-dot-l", "N·L"), 0)], sumOf(rays.map((each) => each.adds)))];
  }
  const [whole, { sites }] = [branches ? "I_surface" : "I", surface];
  const found = atPoint(focus, sites.length > 1 ? `I_${sites.indexOf(point) + 1}` : whole);
  if (point.integral)
    found.push(equation("not used: k_a I_a", ambientProduct(surface, point), point.integral.stand_in));
  if (sites.length > 1) {
    const blend = sites.map(({ weight, intensity }, k) =>
      productOf([cell(`w_${k + 1}`, weight), cell(`I_${k + 1}`, intensity, "text", 3)]),
    );
    found.push(equation(whole, joined("+", blend), surface.intensity));
  }
  return branches ? [...found, ofRays(focus)] : found;
}

function atPoint(focus, name) {
  const [{ scene, point, light }, { surface }] = [focus, focus.ray];
  const addends = isZero(point.emission) ? [] : [[cell("k_e", point.emission, "emission")]];
  if (point.integral) {
    const { straight, bounced } = point.integral;
    if (!isZero(straight)) addends.push([cell("lamps, sky", straight, "ambient", 3)]);
    addends.push([cell("bounced", bounced, "ambient", 3)]);
  } else if (!isZero(point.ambient)) {
    addends.push(ambientProduct(surface, point));
  }
  if (!isZero(point.sky_highlight)) addends.push([cell("sky's highlight", point.sky_highlight, "specular", 3)]);
  const ownAmbient = sumOf(point.lights.map((each) => each.ambient));
  if (!isZero(ownAmbient)) addends.push([cell("lights' ambient", ownAmbient, "ambient", 3)]);
  const cause = scene.programs.overrides.includes("clamp_vertices") ? "clamping" : "your own";
  const extra = point.other.some((x) => Math.abs(x) > SLACK) ? [[cell(cause, point.other, "text", 3)]] : [];
  const [product, shares] = [light ? ofLight(focus) : [], point.lights.map(shareOf)];
  const sum = (middle) => equation(name, joined("+", [...addends, ...middle, ...extra]), point.intensity);
  if (!product.length) return [sum(shares.every(isZero) ? [] : [[cell("lights", sumOf(shares), "text", 3)]])];
  if (shares.length === 1 && !addends.length && !extra.length) return [equation(name, product, point.intensity)];
  const named = point.lights.map((each, k) => [shares.length > 1 ? `light ${each.number}` : "light", shares[k]]);
  const own = named[point.lights.indexOf(light)];
  return [equation(own[0], product, own[1]), sum(strongest(named, own))];
}

// Each share is a name and a colour. Past a few, the rest are added up as one.
function strongest(shares, kept) {
  const others = shares.filter((share) => share !== kept).sort((a, b) => total(b[1]) - total(a[1]));
  const rest = shares.length > MOST_ADDENDS ? others.slice(MOST_ADDENDS - 2) : [];
  const shown = shares.filter((share) => !rest.includes(share));
  if (rest.length) shown.push([`${rest.length} more`, sumOf(rest.map((share) => share[1]))]);
  return shown.map(([name, color]) => [cell(name, color, "text", 3)]);
}

function ofLight(focus) {
  const [{ point, light }, { surface }] = [focus, focus.ray];
  const inUse = (table) => Object.entries(table).filter(([term]) => focus.terms.includes(term));
  const factors = inUse({
    attenuation: ["f_att", light.attenuation],
    spot: ["f_spot", light.spot],
    shadows: ["visibility", light.visibility],
  });
  const fading = factors.reduce((all, [, [, value]]) => all * value, 1);
  const facing = dot(point.N, light.L);
  const lambert =
    facing >= 0 ? cell("N·L", facing, "diffuse") : { symbol: "max(N·L, 0)", numbers: ["0"], ink: "diffuse" };
  // Each term's cells, and what they multiply out to.
  const terms = {
    diffuse: [
      [cell("k_d", surface.k_d, "diffuse"), lambert],
      times(tinted(surface.k_d, light.intensity), Math.max(facing, 0)),
    ],
    specular: [specular(focus), times(tinted(light.coefficient, light.specular_intensity), light.lobe)],
  };
  const used = inUse(terms);
  const agrees = ([name, [, value]]) =>
    light[name].every((drawn, k) => Math.abs(fading * value[k] - drawn) <= SLACK + 0.01 * Math.abs(drawn));
  // An area light's mean, translucency and an edited shader are not the product of these factors.
  if (!used.every(agrees))
    return joined(
      "+",
      used.map(([name]) => [cell(name, light[name], name, 3)]),
    );
  const colors = [[cell("I_l", light.intensity)]];
  if (!same(light.specular_intensity, light.intensity)) {
    terms.diffuse[0].unshift(...colors.pop());
    terms.specular[0].unshift(cell("I_ls", light.specular_intensity));
  }
  const reflected = joined(
    "+",
    used.map(([, [cells]]) => productOf(cells)),
  );
  const weakened = factors.map(([term, [symbol, value]]) => [cell(symbol, value, term)]);
  const bracketed = used.length > 1 ? [sign("("), ...reflected, sign(")")] : reflected;
  return used.length ? joined("×", [...colors, ...weakened, bracketed]) : [];
}

function specular({ scene, ray, point, light, model }) {
  const [coefficient, n] = [cell(scene.programs.coefficient, light.coefficient, "specular"), ray.surface.shininess];
  if (model.cosine) {
    const cosine = Math.max(model.vector === "R" ? dot(point.V, light.R) : dot(point.N, light.H), 0);
    // A high power needs more of the cosine's digits, for a calculator to give the same answer.
    const written = `${fixed(cosine, 2 + (n > 3) + (n > 30) + (n > 300))}^{${general(n, 4)}}`;
    const power = { symbol: model.lobe, numbers: [written], ink: "specular" };
    if (Math.abs(cosine ** n - light.lobe) < SLACK) return [coefficient, power];
    if (scene.settings.shading.energy_conserving && light.lobe > 0 && cosine ** n > 1e-6) {
      return [coefficient, power, cell("(N·L) c_n", light.lobe / cosine ** n, "specular")];
    }
  }
  return [coefficient, cell(model.lobe, light.lobe, "specular")];
}

// The ray in focus is written out.
function ofRays({ rays, ray }) {
  const shares = rays.map((each, k) => [`ray ${k + 1}`, each.adds]);
  const [own, { surface }, factors] = [shares[rays.indexOf(ray)], ray, []];
  if (ray.weight * least(ray.tint) !== 1) factors.push(cell("weight", times(ray.tint, ray.weight)));
  if (surface && surface.share !== 1) factors.push(cell("(1 − r)", surface.share));
  const addends = strongest(shares, own).map((addend) =>
    surface && addend[0].symbol === own[0]
      ? productOf([...factors, cell("I_surface", surface.intensity, "text", 3)])
      : addend,
  );
  return equation("I", joined("+", addends), sumOf(rays.map((each) => each.adds)));
}

// Where the numbers are from.
export function remarksOf({ ray: { surface }, point, light }) {
  const [place, integral] = [
    surface ? `${surface.name}, ${WHERE[surface.sites[0].where]}` : "the background",
    point?.integral,
  ];
  const paths = integral?.paths && `${integral.paths.toLocaleString("en")} path${integral.paths > 1 ? "s" : ""}`;
  const ofPaths = paths && `the mean of ${paths}, with ${integral.trails.length} drawn`;
  return [place, ofPaths, light && kindOf(light).has_area && "the mean of the light's cells"]
    .filter(Boolean)
    .join("; ");
}
