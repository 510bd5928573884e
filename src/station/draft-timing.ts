// The times that together keep what a wiped headset loses under ten seconds. `npm run bench -- --only drafts` adds them
// up with what a slow headset takes to compress and send.

export const AUTOSAVE_SECONDS = 3;
/** A piece may put its autosave off by this much at most. */
export const LONGEST_DRAFT_DELAY_SECONDS = 2;
/** The sender rests no longer than until the work that it last sent is this old. */
export const OLDEST_SENT_SECONDS = 7;
