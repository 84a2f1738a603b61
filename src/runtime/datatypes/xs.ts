/** Names for the XSD types whose values are kept as their text, so that no digit and no zone is lost. */

/** Such as `19.90`. */
export type Decimal = string;
/** Such as `2025-03-04T08:30:00+01:00`; the zone is optional. */
export type DateTime = string;
/** Such as `2025-03-04`, with an optional zone. */
export type Date = string;
/** Such as `08:30:00`, with an optional zone. */
export type Time = string;
/** Such as `P1DT12H`. */
export type Duration = string;
/** Such as `2025-03`. */
export type GYearMonth = string;
/** Such as `2025`. */
export type GYear = string;
/** Such as `--03-04`. */
export type GMonthDay = string;
/** Such as `---04`. */
export type GDay = string;
/** Such as `--03`. */
export type GMonth = string;
/** Such as `2025-03-04T08:30:00+01:00`; the zone is required. */
export type DateTimeStamp = string;
/** Such as `P1DT12H`: no years and no months. */
export type DayTimeDuration = string;
/** Such as `P1Y6M`: only years and months. */
export type YearMonthDuration = string;
