--  Contracts, predicates, pragmas, clauses and attributes (RM 6.1.1, 13).
with Ada.Streams;
with System;
procedure Aspects is
   package Stacks is
      type Stack is private with Type_Invariant => Is_Sound (Stack);
      --  An aspect may name what is declared after it.
      procedure Push (S : in out Stack) with
        Pre => Depth (S) < Limit, Post => Depth (S) = Depth (S'Old) + 1;
      function Depth (S : Stack) return Natural with Post => Depth'Result <= Limit;
      function Is_Sound (S : Stack) return Boolean;
      Limit : constant := 9;
   private
      type Stack is record
         Top : Natural := 0;
      end record;
      procedure Save (To : not null access Ada.Streams.Root_Stream_Type'Class; S : Stack) is null;
      for Stack'Write use Save;
      for Stack use record
         Top at 0 range 0 .. 31;
      end record;
      procedure Push (S : in out Stack) is null;
      function Depth (S : Stack) return Natural is (S.Top);
      function Is_Sound (S : Stack) return Boolean is (S.Top <= Limit);
   end Stacks;

   type Span is record
      Low, High : Integer;
   end record with Dynamic_Predicate => Span.Low <= Span.High;
   type Light is (Red, Green);
   type Paint is (Green, Red);
   type Grid is array (Light, Paint) of Integer;

   procedure Put (L : Light) is null;
   procedure Put (P : Paint) is null;
   procedure Put (A : System.Address) is null;

   G       : Grid := (others => (others => 0));
   Overlay : Integer with Address => G'Address, Import;
begin
   pragma Assert (Overlay = 0, Light'Image (Red));
   pragma Debug (Put (Paint'Succ (Green)));
   Put (G'First (2));
   Put (G'Last);
   Put (G'Address);
end Aspects;
