import {
  appliesAt,
  domainAt,
  formatBand,
  formatCitation,
  formatFrequency,
  formatLevel,
  inTerms,
  limitDbmAt,
  type Note,
  type ResolvedLimits,
  type ResolvedPoint,
  resolveLimits,
} from '@imt/core';
import { exportCsv, exportSeamcat, writeProfile } from '@imt/formats';
import { audit } from '@imt/harmonize';
import { describePoint, htmlList, htmlTable, limitsPlot, limitTable, markup, noteHtml } from '@imt/report';
import { attempt } from './attempt';
import { card, download, exportCard, folded } from './dom';
import { field, pageTerms } from './fields';
import { loadProfileButton, pointFields, profileField, profileOf, typicalPointOf } from './profiles';
import { notify, type Settings } from './settings';
import type { PageView } from './view';

function limitsOf(settings: Settings): ResolvedLimits {
  const profile = profileOf(settings);
  return resolveLimits(profile, typicalPointOf(settings, profile));
}

/** The resolved point, where the settings give one. The content reports what is wrong where they do not. */
function knownPoint(settings: Settings): ResolvedPoint | undefined {
  return attempt<ResolvedPoint | undefined>(
    () => limitsOf(settings).point,
    () => undefined,
  );
}

function readout({ requirements, point, channel, carriers }: ResolvedLimits, hz: number): string {
  const found = requirements.flatMap((requirement) => {
    // A channel or a raster position is one frequency, which a pointer would never hit.
    const { centres, stepHz, filter, citation } = requirement;
    const snappedHz = stepHz
      ? centres.lowHz + Math.round((hz - centres.lowHz) / stepHz) * stepHz
      : centres.lowHz === centres.highHz
        ? centres.lowHz
        : hz;
    if (!appliesAt(requirement, snappedHz) || Math.abs(snappedHz - hz) > filter.bandwidthHz / 2) return [];
    const centred = snappedHz === hz ? '' : ` on ${formatFrequency(snappedHz)}`;
    return `${formatLevel(limitDbmAt(requirement, snappedHz))} in ${formatFrequency(filter.bandwidthHz)}${centred} (${formatCitation(citation)})`;
  });
  const domain =
    point.state === 'on' && carriers.length === 1 ? ` · ${domainAt(hz - point.carrierHz, channel.spacingHz)}` : '';
  return `${found.join('; ') || 'no filter is centred here'}${domain}`;
}

export const limitsView: PageView = {
  controls(settings) {
    const profile = profileOf(settings);
    const point = knownPoint(settings);
    const { carrierHz, powerDbm } = point ?? profile.typical;
    const fields = [
      profileField(),
      field('carrier', formatFrequency(carrierHz)),
      field('power', formatLevel(powerDbm)),
      pointFields(profile, point),
      profile.channels.some(({ referenceLossDb }) => referenceLossDb) && field('reference', 'assumed'),
      loadProfileButton,
    ];
    return [
      card('Operating point', markup`<div class="fields">${fields}</div>`),
      exportCard({ profile: 'Profile file', csv: 'CSV', seamcat: 'SEAMCAT' }),
    ];
  },

  content(settings) {
    const limits = limitsOf(settings);
    const { profile, point, notes, remarks, requirements, occupiedBandwidths } = limits;
    const notesOf = (...kinds: Note['kind'][]) =>
      htmlList(notes.filter(({ kind }) => kinds.includes(kind)).map(noteHtml));
    const sources = new Set(requirements.map(({ citation }) => `${citation.document} (${citation.provenance} source)`));
    const said = remarks.map(
      ({ severity, template }) =>
        markup`<p>${severity !== 'assumption' && markup`<b>⚠</b> `}${inTerms(template, pageTerms)}</p>`,
    );
    const occupied = occupiedBandwidths.map(
      ({ maxHz, span, citation }) =>
        markup`<p>Occupied bandwidth: 99% of the power in ${formatBand(span)} must lie within ${formatFrequency(maxHz)} (${formatCitation(citation)}).</p>`,
    );
    const about = markup`<p>${describePoint(point)}, ${formatLevel(point.powerDbm)}.</p>${said}<p class="hint">${[...sources].join('; ')}</p>`;
    if (requirements.length === 0)
      return {
        top: card(profile.name, [
          about,
          markup`<p><b>There is no limit for this station and state.</b></p>`,
          notesOf('gap'),
        ]),
      };
    return {
      top: card(profile.name, about),
      chart: { plot: (view) => limitsPlot(limits, view), readout: (hz) => readout(limits, hz) },
      bottom: [
        card('Limits', [htmlTable(limitTable(limits)), occupied]),
        markup`<div class="pair">${card("Editor's notes and gaps", notesOf('gap', 'editor'))}${card('Audit', htmlList(audit(limits).map(({ text }) => text)))}</div>`,
        folded('How the text is read', notesOf('reading', 'remark')),
      ],
    };
  },

  actions: {
    export(settings, format) {
      const profile = profileOf(settings);
      if (format === 'profile')
        download(`${profile.id}.json`, writeProfile(profile, typicalPointOf(settings, profile)));
      else if (format === 'csv') download(`${profile.id}.csv`, exportCsv(limitsOf(settings)).text);
      else {
        const { text, notes } = exportSeamcat(limitsOf(settings));
        download(`${profile.id}-seamcat.txt`, text);
        notify(notes.join(' '));
      }
    },
  },
};
