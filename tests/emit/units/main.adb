--  Library units: subunits, children, elaboration, and bodies that must stay allowed.
with Ada.Text_IO; use Ada.Text_IO;
with Ledger.Fees;
with Logging;
procedure Main is
begin
   Logging.Note ("start");                        --  @out
   Ledger.Post (40);                              --  @in
   Ledger.Audit;                                  --  @out
   Put_Line ("=" & Integer'Image (Ledger.Balance));  --  @at
end Main;
