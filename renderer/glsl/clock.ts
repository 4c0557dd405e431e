/** The year, the month from 1, the day, and the seconds since midnight. */
export function dateVector(date: Date): [number, number, number, number] {
  const seconds =
    3600 * date.getHours() + 60 * date.getMinutes() + date.getSeconds() + date.getMilliseconds() / 1000;
  return [date.getFullYear(), date.getMonth() + 1, date.getDate(), seconds];
}
