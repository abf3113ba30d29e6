import type { EncounterSearch } from './EncounterSearch.js';
import type { FieldRef } from './FieldRef.js';
import type { EntityName } from './entities/Entity.js';
import type { Filter, Value } from './Filter.js';
import type { StatsPlan } from './StatsPlan.js';

/** What a relation may need to know of a parent. Times are epoch milliseconds. */
export interface Parent {
  readonly id: string;
  readonly target?: string;
  readonly start?: number;
  readonly end?: number;
}

export type Relation =
  | 'withId'
  | 'withSerialId'
  /** The track or advisory of the parent's target that covers its start. */
  | 'covering'
  | 'reportsOfTrack'
  | 'wildReportsOfTrack'
  | 'reportsOfDataSource'
  | 'reportsOfAdvisory'
  | 'tracksOfDataSource'
  | 'dataSourcesOfTrack'
  /** The tracks of other targets whose address is the parent's id, and which overlap its time. */
  | 'threatTracks'
  | 'advisoriesOfTrack'
  /** Those of the two tracks whose ids are the parent's id and target, and which overlap its time. */
  | 'advisoriesOfPair'
  | 'encountersOfTrack'
  | 'advisoryOfReport'
  | 'problemsOfExport';

/** The row that a nested list or object belongs to. */
export interface Owner {
  readonly relation: Relation;
  readonly parent: Parent;
}

/** Answers a plan for each of many parents at once. Rows then carry `parent`, an index into `parents`. */
export interface Scope {
  readonly relation: Relation;
  readonly parents: readonly Parent[];
}

export interface Source {
  readonly entity: EntityName;
  /** For an entity that is searched. It must find at least the rows that `where` and `scope` choose. */
  readonly search?: EncounterSearch | undefined;
  readonly where?: Filter | undefined;
  readonly scope?: Scope | undefined;
}

export interface FieldOrder {
  readonly field: string;
  readonly descending: boolean;
}

/** Rows with a property for each of `fields`, named by columnOf. */
export interface PagePlan extends Source {
  readonly kind: 'page';
  readonly fields: readonly FieldRef[];
  /** Must end in a unique field, or be empty where any rows will do. Blanks come last. */
  readonly order: readonly FieldOrder[];
  /** The values of `order` in the last row already seen. */
  readonly after?: readonly (Value | null)[] | undefined;
  /** For each parent. */
  readonly limit?: number | undefined;
}

/** A track, and the instants of it that are wanted, both included. Left out, an end is open. */
export interface TrackPart extends Required<Parent> {
  readonly from?: number | undefined;
  readonly to?: number | undefined;
}

/**
 * The states of each part's best reports in order, as the columns parent, instant, latitude, longitude and `fields`.
 * Wild values and repeated positions are blank.
 */
export interface StatesPlan {
  readonly kind: 'states';
  readonly parts: readonly TrackPart[];
  readonly fields: readonly string[];
  /**
   * With it, each part stands for the instants at this step from its `from` to its `to`. The states then include each
   * field's nearest on both sides of those instants, however far away. With `thinned`, few others come along.
   */
  readonly sampling?: { readonly stepMs: number; readonly thinned: boolean } | undefined;
  /** Where there are more states than this, any of them may come. */
  readonly limit: number;
}

/** A row for each track and parameter, shaped as ComplianceCheck. */
export interface CompliancePlan {
  readonly kind: 'compliance';
  readonly tracks: readonly Parent[];
}

/** Rows shaped as Silence. */
export interface SilencesPlan {
  readonly kind: 'silences';
  /** Each starts at its firstSeen. */
  readonly sources: readonly Parent[];
  readonly longerThanMs: number;
  readonly where: Filter | undefined;
  readonly limit: number;
}

/** One question for an engine, as plain data. */
export type Plan = PagePlan | StatsPlan | CompliancePlan | SilencesPlan;
