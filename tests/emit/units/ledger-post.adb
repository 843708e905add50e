separate (Ledger)
procedure Post (Amount : Integer) is
begin
   Balance := Balance + Amount;                   --  @in
   Audits := 0;                                   --  @out
end Post;
