<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/tallywatt/schema">
    <file>migrations/001-ledger.sql</file>
    <file>reference/bank-holidays.csv</file>
    <file>reference/bank-rate.csv</file>
    <file>reference/cfd-interim-rates.csv</file>
    <file>reference/cfd-operational-levy.csv</file>
    <file>reference/layouts.csv</file>
    <file>reference/rpi.csv</file>
  </gresource>
</gresources>
