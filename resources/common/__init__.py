"""The little code that every package needs. It imports none of them.

Import by name `child_entries`, `children`, `morse`, `old_sentences`, `packing`, `pages`,
`saving`, `tci` and `text`.
"""
