"""Renderers: each turns the blocks of `reports.document`, or plain records, into one format."""
