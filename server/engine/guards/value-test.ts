import { allOf, anyOf, comparePlace, type Condition } from '../../../language/model/condition.js';

/**
 * A short formula on one place that holds for the `wanted` token counts and not for the `barred` ones.
 * Both lists rise, have a member, and share none.
 */
export function valueTest(place: number, wanted: readonly number[], barred: readonly number[]): Condition {
  const runs: Condition[] = [];
  for (let next = 0, above = 0; next < wanted.length;) {
    const first = next;
    while (barred[above] < wanted[first]) above++;
    while (next < wanted.length && (above === barred.length || wanted[next] < barred[above])) next++;
    const bounds = [
      ...(above > 0 ? [comparePlace(place, '>=', barred[above - 1] + 1)] : []),
      ...(above < barred.length ? [comparePlace(place, '<=', barred[above] - 1)] : []),
    ];
    runs.push(bounds.length === 2 && next === first + 1 ? comparePlace(place, '==', wanted[first]) : allOf(bounds));
  }
  return barred.length === 1 && runs.length > 1 ? comparePlace(place, '!=', barred[0]) : anyOf(runs);
}
