import { holds } from './condition';
import { type Dbm, toDb } from './decibels';
import { refuse } from './errors';
import { chooseOptions } from './options';
import { type Channel, type Profile, STATES, type State, type Station } from './profile';
import { type Band, bandAround, mergeBands } from './ranges';
import { formatBand, formatFrequency } from './units';
import type { Remark } from './wording';

/** One of a transmitter's carriers. */
export interface Carrier {
  /** In Hz. */
  centreHz: number;
  /** The channel bandwidth in Hz. It is the operating point's by default. */
  bandwidthHz?: number;
  /** This carrier's own power, in dBm. By default the carriers share the total equally. */
  powerDbm?: Dbm;
}

/** How the transmitter is being run. */
export interface OperatingPoint {
  /** The carrier frequency, in Hz. It is not used where `carriers` are given. */
  carrierHz: number;
  /** Every carrier, in any order, where there are several. */
  carriers?: Carrier[];
  /** The total carrier power, in dBm: with several carriers, that of all of them together. */
  powerDbm: Dbm;
  /** `on` by default. */
  state?: State;
  /** The profile's first station by default. */
  station?: Station;
  /** The channel bandwidth in Hz. A profile with several needs it. */
  bandwidthHz?: number;
  /** The transmit band, where the profile knows none that holds the carrier. */
  txBand?: Band;
  /** The power in the channel's reference filter, in dBm, where it is known better than from `powerDbm`. */
  referenceDbm?: Dbm;
  /** Choices among the readings of the source's text, by option id. */
  readings?: Record<string, string>;
  /** Choices among the settings that describe the equipment or the test, by option id. */
  settings?: Record<string, string>;
}

/**
 * An operating point with every default filled in. With several carriers, `carrierHz` and `bandwidthHz` are the middle
 * and the width of the band between the outermost channel edges.
 */
export interface ResolvedPoint extends Required<Omit<OperatingPoint, 'txBand' | 'carriers'>> {
  /** In rising order. Absent where there is one carrier. */
  carriers?: Required<Carrier>[];
  /** Absent where the profile knows no band for the carrier and needs none. */
  txBand?: Band;
}

/** An operating point as one carrier sees it: the frequency, the bandwidth and the powers are that carrier's own. */
export interface Site extends ResolvedPoint {
  channel: Channel;
  /** The power of all carriers together. */
  totalDbm: Dbm;
}

function pickChannel({ id, channels }: Profile, bandwidthHz: number | undefined): Channel {
  if (bandwidthHz === undefined && channels.length === 1) return channels[0];
  const channel = channels.find(({ spacingHz }) => spacingHz === bandwidthHz);
  if (channel) return channel;
  const problem =
    bandwidthHz === undefined ? 'has several channel bandwidths' : `has no ${formatFrequency(bandwidthHz)} channel`;
  const offered = channels.map(({ spacingHz }) => formatFrequency(spacingHz)).join(', ');
  return refuse('bandwidthHz', `${id} ${problem}: give {{bandwidthHz}} as one of ${offered}`);
}

function pickTxBand(profile: Profile, given: Band | undefined, sites: Site[]): Band | undefined {
  const outside = ({ lowHz, highHz }: Band) => sites.filter(({ carrierHz }) => carrierHz < lowHz || carrierHz > highHz);
  const known = profile.txBands ?? [];
  const band = given ?? known.find((each) => holds(each.when, sites[0]) && !outside(each).length);
  // Carriers in two bands have rules of their own, which no profile can state.
  const partial =
    band ?? (known.every((each) => outside(each).length) && known.find((each) => outside(each).length < sites.length));
  for (const { carrierHz } of partial ? outside(partial) : [])
    refuse(
      'txBand',
      `the carrier, ${formatFrequency(carrierHz)}, is outside the transmit band ${formatBand(partial as Band)}${sites[1] ? ', and all carriers must be in one band: correct {{carriers}}' : ': correct {{carrierHz}}'} or {{txBand}}`,
    );
  return band && { lowHz: band.lowHz, highHz: band.highHz };
}

/** One site for each carrier, in rising order, with no options chosen yet. */
function toSites(profile: Profile, given: OperatingPoint): Site[] {
  const { powerDbm: totalDbm, state = 'on', station = profile.stations[0] } = given;
  const carriers = given.carriers?.length ? given.carriers : [{ centreHz: given.carrierHz }];
  if (carriers[1] && profile.severalCarriers === false)
    refuse('carriers', `${profile.id} has limits for one carrier only: give {{carrierHz}}`);
  const shared = { state, station, readings: {}, settings: {}, totalDbm };
  if (!STATES.includes(state)) refuse('state', `"${state}" is not a state: give {{state=${STATES.join('|')}}}`);
  return carriers
    .toSorted((a, b) => a.centreHz - b.centreHz)
    .map(({ centreHz: carrierHz, bandwidthHz = given.bandwidthHz, powerDbm = totalDbm - toDb(carriers.length) }) => {
      const channel = pickChannel(profile, bandwidthHz);
      if (!(carrierHz > channel.spacingHz / 2 && carrierHz <= 300e9))
        refuse(
          'carrierHz',
          `${formatFrequency(carrierHz)} is no carrier for a ${formatFrequency(channel.spacingHz)} channel: check the unit of {{carrierHz}}`,
        );
      if (!Number.isFinite(powerDbm + totalDbm)) refuse('powerDbm', 'give the carrier power as {{powerDbm}}');
      const referenceDbm =
        given.referenceDbm === undefined
          ? powerDbm - (channel.referenceLossDb ?? 0)
          : given.referenceDbm + (powerDbm - totalDbm);
      return { carrierHz, powerDbm, referenceDbm, ...shared, bandwidthHz: channel.spacingHz, channel };
    });
}

/**
 * The point with its defaults filled in, the same as each carrier sees it, and the blocks of contiguous channels. What
 * was assumed is added to `remarks`.
 */
export function resolvePoint(
  profile: Profile,
  given: OperatingPoint,
  remarks: Remark[],
): [ResolvedPoint, Site[], Band[]] {
  const sites = toSites(profile, given);
  const [first] = sites;
  const blocks = mergeBands(sites.map((site) => bandAround(site.carrierHz, site.bandwidthHz)));
  const [{ lowHz }, { highHz }] = [blocks[0], blocks.at(-1) as Band];
  const carriers = sites.map(({ carrierHz, bandwidthHz, powerDbm }) => ({
    centreHz: carrierHz,
    bandwidthHz,
    powerDbm,
  }));
  if (sites[1]) for (const site of sites) site.carriers = carriers;
  chooseOptions(profile, given, sites, remarks);
  const txBand = pickTxBand(profile, given.txBand, sites) ?? (profile.channelAsBand && { lowHz, highHz });
  sites.forEach((site, index) => {
    const { variants, ...channel } = site.channel;
    const { when: _when, ...variant } = variants?.find(({ when }) => holds(when, site)) ?? {};
    site.channel = { ...channel, ...variant };
    if (txBand) site.txBand = txBand;
    // Aggregated carriers may sit closer than their channel bandwidths, so only their filters count.
    const below = sites[index - 1];
    if (
      below &&
      2 * (site.carrierHz - below.carrierHz) < site.channel.reference.bandwidthHz + below.channel.reference.bandwidthHz
    )
      refuse('carriers', `two carriers overlap near ${formatFrequency(site.carrierHz)}: correct {{carriers}}`);
  });
  const { channel: _channel, totalDbm: powerDbm, ...point } = first;
  if (!sites[1]) return [point, sites, blocks];
  const referenceDbm = powerDbm + first.referenceDbm - first.powerDbm;
  return [
    { ...point, carrierHz: (lowHz + highHz) / 2, bandwidthHz: highHz - lowHz, powerDbm, referenceDbm },
    sites,
    blocks,
  ];
}
