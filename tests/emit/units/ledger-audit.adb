separate (Ledger)
procedure Audit is                                --  @out
begin
   Audits := Audits + 1;
end Audit;
