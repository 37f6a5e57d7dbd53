"""The JSON API. It calls the same functions, and sees the same records, as the pages."""
