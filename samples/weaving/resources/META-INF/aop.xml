<?xml version="1.0" encoding="UTF-8"?>
<aspectj>
  <weaver>
    <include within="shop..*"/>
  </weaver>
  <aspects>
    <aspect name="monitoring.Timing"/>
  </aspects>
</aspectj>
