--  A generic keeps what any instance needs, and each instance that stays must be able to run it.
with Ada.Text_IO; use Ada.Text_IO;
procedure Main is
   Members : Integer := 0;

   generic
   package Enrol is
   end Enrol;
   package body Enrol is
   begin
      Members := Members + 1;                     --  @in
   end Enrol;
   package Unnamed is new Enrol;                  --  @in

   generic
      Divisor : in out Integer;
      with function Scale (N : Integer) return Integer is <>;
   package Meter is
      Reads, Last, Peak : Integer := 0;
      procedure Read (N : Integer);
   end Meter;
   package body Meter is
      procedure Read (N : Integer) is
      begin
         Reads := Reads + 1;                      --  @in
         Last := Scale (N) / Divisor;             --  @in
         Peak := N;                               --  @out
      end Read;
   end Meter;

   function Scale (N : Integer) return Integer is (10 * N);  --  @in
   Two, Five : Integer := 0;
   package Gas is new Meter (Two);
   package Water is new Meter (Five);
   use Water;

   generic                                        --  @out
   procedure Idle;
   procedure Idle is                              --  @out
   begin
      null;
   end Idle;
   procedure Rest is new Idle;                    --  @out
begin
   Two := 2;                                      --  @in
   Five := 5;                                     --  @in
   Gas.Read (3);
   Read (4);
   Rest;                                          --  @out
   Put_Line ("=" & Integer'Image (Members + Gas.Last + Reads));  --  @at
end Main;
