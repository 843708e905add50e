with Ada.Iterator_Interfaces;
generic
   type Index_Type is range <>;
   type Element_Type is private;
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.Vectors is
   subtype Extended_Index is Index_Type'Base range Index_Type'First - 1 .. Index_Type'Last;
   No_Index : constant Extended_Index := Extended_Index'First;
   type Vector is tagged private
     with Constant_Indexing => Constant_Reference, Variable_Indexing => Reference,
          Default_Iterator => Iterate, Iterator_Element => Element_Type,
          Aggregate => (Empty => Empty, Add_Unnamed => Append, New_Indexed => New_Vector,
                        Assign_Indexed => Replace_Element);
   type Cursor is private;
   Empty_Vector : constant Vector;
   No_Element : constant Cursor;
   function Has_Element (Position : Cursor) return Boolean;
   package Vector_Iterator_Interfaces is new Ada.Iterator_Interfaces (Cursor, Has_Element);
   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;
   type Reference_Type (Element : not null access Element_Type) is private
     with Implicit_Dereference => Element;

   function Empty (Capacity : Count_Type := 10) return Vector;
   function Capacity (Container : Vector) return Count_Type;
   procedure Reserve_Capacity (Container : in out Vector; Capacity : Count_Type);
   function Copy (Source : Vector; Capacity : Count_Type := 0) return Vector;
   function "=" (Left, Right : Vector) return Boolean;
   function Length (Container : Vector) return Count_Type;
   function Is_Empty (Container : Vector) return Boolean;
   procedure Clear (Container : in out Vector);
   procedure Assign (Target : in out Vector; Source : Vector);
   procedure Move (Target, Source : in out Vector);
   function Element (Position : Cursor) return Element_Type;
   procedure Replace_Element
     (Container : in out Vector; Position : Cursor; New_Item : Element_Type);
   function Constant_Reference
     (Container : aliased Vector; Position : Cursor) return Constant_Reference_Type;
   function First (Container : Vector) return Cursor;
   function Next (Position : Cursor) return Cursor;
   procedure Next (Position : in out Cursor);
   procedure Iterate (Container : Vector; Process : not null access procedure (Position : Cursor));
   function Last (Container : Vector) return Cursor;
   function First_Element (Container : Vector) return Element_Type;
   function Last_Element (Container : Vector) return Element_Type;
   function Previous (Position : Cursor) return Cursor;
   procedure Previous (Position : in out Cursor);
   procedure Reverse_Iterate
     (Container : Vector; Process : not null access procedure (Position : Cursor));
   function Iterate
     (Container : Vector) return Vector_Iterator_Interfaces.Reversible_Iterator'Class;
   function Iterate
     (Container : Vector; Start : Cursor)
      return Vector_Iterator_Interfaces.Reversible_Iterator'Class;
   function Reference (Container : aliased in out Vector; Position : Cursor) return Reference_Type;
   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type));
   procedure Update_Element
     (Container : in out Vector; Position : Cursor;
      Process : not null access procedure (Element : in out Element_Type));
   procedure Insert
     (Container : in out Vector; Before : Cursor; New_Item : Element_Type; Count : Count_Type := 1);
   procedure Insert
     (Container : in out Vector; Before : Cursor; New_Item : Element_Type; Position : out Cursor;
      Count : Count_Type := 1);
   procedure Prepend (Container : in out Vector; New_Item : Element_Type; Count : Count_Type := 1);
   procedure Append (Container : in out Vector; New_Item : Element_Type; Count : Count_Type);
   procedure Append (Container : in out Vector; New_Item : Element_Type);
   procedure Delete (Container : in out Vector; Position : in out Cursor; Count : Count_Type := 1);
   procedure Delete_First (Container : in out Vector; Count : Count_Type := 1);
   procedure Delete_Last (Container : in out Vector; Count : Count_Type := 1);
   procedure Reverse_Elements (Container : in out Vector);
   procedure Swap (Container : in out Vector; I, J : Cursor);
   function Find
     (Container : Vector; Item : Element_Type; Position : Cursor := No_Element) return Cursor;
   function Reverse_Find
     (Container : Vector; Item : Element_Type; Position : Cursor := No_Element) return Cursor;
   function Contains (Container : Vector; Item : Element_Type) return Boolean;
   function New_Vector (First, Last : Index_Type) return Vector;
   function To_Vector (Length : Count_Type) return Vector;
   function To_Vector (New_Item : Element_Type; Length : Count_Type) return Vector;
   function "&" (Left, Right : Vector) return Vector;
   function "&" (Left : Vector; Right : Element_Type) return Vector;
   function "&" (Left : Element_Type; Right : Vector) return Vector;
   function "&" (Left, Right : Element_Type) return Vector;
   procedure Set_Length (Container : in out Vector; Length : Count_Type);
   function To_Cursor (Container : Vector; Index : Extended_Index) return Cursor;
   function To_Index (Position : Cursor) return Extended_Index;
   function First_Index (Container : Vector) return Index_Type;
   function Last_Index (Container : Vector) return Extended_Index;
   function Element (Container : Vector; Index : Index_Type) return Element_Type;
   procedure Replace_Element
     (Container : in out Vector; Index : Index_Type; New_Item : Element_Type);
   procedure Query_Element
     (Container : Vector; Index : Index_Type;
      Process : not null access procedure (Element : Element_Type));
   procedure Update_Element
     (Container : in out Vector; Index : Index_Type;
      Process : not null access procedure (Element : in out Element_Type));
   function Constant_Reference
     (Container : aliased Vector; Index : Index_Type) return Constant_Reference_Type;
   function Reference (Container : aliased in out Vector; Index : Index_Type) return Reference_Type;
   procedure Insert
     (Container : in out Vector; Before : Extended_Index; New_Item : Element_Type;
      Count : Count_Type := 1);
   procedure Insert_Space
     (Container : in out Vector; Before : Extended_Index; Count : Count_Type := 1);
   procedure Insert (Container : in out Vector; Before : Extended_Index; New_Item : Vector);
   procedure Insert (Container : in out Vector; Before : Cursor; New_Item : Vector);
   procedure Prepend (Container : in out Vector; New_Item : Vector);
   procedure Append (Container : in out Vector; New_Item : Vector);
   procedure Insert_Vector (Container : in out Vector; Before : Extended_Index; New_Item : Vector);
   procedure Insert_Vector (Container : in out Vector; Before : Cursor; New_Item : Vector);
   procedure Prepend_Vector (Container : in out Vector; New_Item : Vector);
   procedure Append_Vector (Container : in out Vector; New_Item : Vector);
   procedure Delete (Container : in out Vector; Index : Extended_Index; Count : Count_Type := 1);
   procedure Swap (Container : in out Vector; I, J : Index_Type);
   function Find_Index
     (Container : Vector; Item : Element_Type; Index : Index_Type := Index_Type'First)
      return Extended_Index;
   function Reverse_Find_Index
     (Container : Vector; Item : Element_Type; Index : Index_Type := Index_Type'Last)
      return Extended_Index;

   generic
      with function "<" (Left, Right : Element_Type) return Boolean is <>;
   package Generic_Sorting is
      function Is_Sorted (Container : Vector) return Boolean;
      procedure Sort (Container : in out Vector);
      procedure Merge (Target, Source : in out Vector);
   end Generic_Sorting;
private
   type Vector is tagged record State : Integer; end record;
   type Cursor is record State : Integer; end record;
   Empty_Vector : constant Vector := (State => 0);
   No_Element : constant Cursor := (State => 0);
   type Constant_Reference_Type (Element : not null access constant Element_Type) is null record;
   type Reference_Type (Element : not null access Element_Type) is null record;
end Ada.Containers.Vectors;

with Ada.Iterator_Interfaces;
generic
   type Element_Type is private;
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.Doubly_Linked_Lists is
   type List is tagged private
     with Constant_Indexing => Constant_Reference, Variable_Indexing => Reference,
          Default_Iterator => Iterate, Iterator_Element => Element_Type,
          Aggregate => (Empty => Empty, Add_Unnamed => Append);
   type Cursor is private;
   Empty_List : constant List;
   No_Element : constant Cursor;
   function Has_Element (Position : Cursor) return Boolean;
   package List_Iterator_Interfaces is new Ada.Iterator_Interfaces (Cursor, Has_Element);
   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;
   type Reference_Type (Element : not null access Element_Type) is private
     with Implicit_Dereference => Element;

   function Empty return List;
   function Copy (Source : List) return List;
   function "=" (Left, Right : List) return Boolean;
   function Length (Container : List) return Count_Type;
   function Is_Empty (Container : List) return Boolean;
   procedure Clear (Container : in out List);
   procedure Assign (Target : in out List; Source : List);
   procedure Move (Target, Source : in out List);
   function Element (Position : Cursor) return Element_Type;
   procedure Replace_Element (Container : in out List; Position : Cursor; New_Item : Element_Type);
   function Constant_Reference
     (Container : aliased List; Position : Cursor) return Constant_Reference_Type;
   function First (Container : List) return Cursor;
   function Next (Position : Cursor) return Cursor;
   procedure Next (Position : in out Cursor);
   procedure Iterate (Container : List; Process : not null access procedure (Position : Cursor));
   function Last (Container : List) return Cursor;
   function First_Element (Container : List) return Element_Type;
   function Last_Element (Container : List) return Element_Type;
   function Previous (Position : Cursor) return Cursor;
   procedure Previous (Position : in out Cursor);
   procedure Reverse_Iterate
     (Container : List; Process : not null access procedure (Position : Cursor));
   function Iterate (Container : List) return List_Iterator_Interfaces.Reversible_Iterator'Class;
   function Iterate
     (Container : List; Start : Cursor) return List_Iterator_Interfaces.Reversible_Iterator'Class;
   function Reference (Container : aliased in out List; Position : Cursor) return Reference_Type;
   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type));
   procedure Update_Element
     (Container : in out List; Position : Cursor;
      Process : not null access procedure (Element : in out Element_Type));
   procedure Insert
     (Container : in out List; Before : Cursor; New_Item : Element_Type; Count : Count_Type := 1);
   procedure Insert
     (Container : in out List; Before : Cursor; New_Item : Element_Type; Position : out Cursor;
      Count : Count_Type := 1);
   procedure Prepend (Container : in out List; New_Item : Element_Type; Count : Count_Type := 1);
   procedure Append (Container : in out List; New_Item : Element_Type; Count : Count_Type);
   procedure Append (Container : in out List; New_Item : Element_Type);
   procedure Delete (Container : in out List; Position : in out Cursor; Count : Count_Type := 1);
   procedure Delete_First (Container : in out List; Count : Count_Type := 1);
   procedure Delete_Last (Container : in out List; Count : Count_Type := 1);
   procedure Reverse_Elements (Container : in out List);
   procedure Swap (Container : in out List; I, J : Cursor);
   function Find
     (Container : List; Item : Element_Type; Position : Cursor := No_Element) return Cursor;
   function Reverse_Find
     (Container : List; Item : Element_Type; Position : Cursor := No_Element) return Cursor;
   function Contains (Container : List; Item : Element_Type) return Boolean;
   procedure Swap_Links (Container : in out List; I, J : Cursor);
   procedure Splice (Target : in out List; Before : Cursor; Source : in out List);
   procedure Splice
     (Target : in out List; Before : Cursor; Source : in out List; Position : in out Cursor);
   procedure Splice (Container : in out List; Before, Position : Cursor);

   generic
      with function "<" (Left, Right : Element_Type) return Boolean is <>;
   package Generic_Sorting is
      function Is_Sorted (Container : List) return Boolean;
      procedure Sort (Container : in out List);
      procedure Merge (Target, Source : in out List);
   end Generic_Sorting;
private
   type List is tagged record State : Integer; end record;
   type Cursor is record State : Integer; end record;
   Empty_List : constant List := (State => 0);
   No_Element : constant Cursor := (State => 0);
   type Constant_Reference_Type (Element : not null access constant Element_Type) is null record;
   type Reference_Type (Element : not null access Element_Type) is null record;
end Ada.Containers.Doubly_Linked_Lists;
