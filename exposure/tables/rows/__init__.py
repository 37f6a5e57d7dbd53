"""From the records of a table to tune-up rows. `records` puts each row together."""
