package Ada.Containers is
   type Hash_Type is mod 2 ** 32;
   type Count_Type is range 0 .. 2 ** 31 - 1;
   Capacity_Error : exception;
end Ada.Containers;

generic
   type Index_Type is (<>);
   type Element_Type is private;
   type Array_Type is array (Index_Type range <>) of Element_Type;
   with function "<" (Left, Right : Element_Type) return Boolean is <>;
procedure Ada.Containers.Generic_Array_Sort (Container : in out Array_Type);

generic
   type Index_Type is (<>);
   type Element_Type is private;
   type Array_Type is array (Index_Type) of Element_Type;
   with function "<" (Left, Right : Element_Type) return Boolean is <>;
procedure Ada.Containers.Generic_Constrained_Array_Sort (Container : in out Array_Type);

generic
   type Index_Type is (<>);
   with function Before (Left, Right : Index_Type) return Boolean;
   with procedure Swap (Left, Right : Index_Type);
procedure Ada.Containers.Generic_Sort (First, Last : Index_Type'Base);

generic
   type Element_Type (<>) is private;
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.Indefinite_Holders is
   type Holder is tagged private;
   Empty_Holder : constant Holder;
   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;
   type Reference_Type (Element : not null access Element_Type) is private
     with Implicit_Dereference => Element;
   function "=" (Left, Right : Holder) return Boolean;
   function To_Holder (New_Item : Element_Type) return Holder;
   function Is_Empty (Container : Holder) return Boolean;
   procedure Clear (Container : in out Holder);
   function Element (Container : Holder) return Element_Type;
   procedure Replace_Element (Container : in out Holder; New_Item : Element_Type);
   procedure Query_Element
     (Container : Holder; Process : not null access procedure (Element : Element_Type));
   procedure Update_Element
     (Container : in out Holder;
      Process : not null access procedure (Element : in out Element_Type));
   function Constant_Reference (Container : aliased Holder) return Constant_Reference_Type;
   function Reference (Container : aliased in out Holder) return Reference_Type;
   procedure Assign (Target : in out Holder; Source : Holder);
   function Copy (Source : Holder) return Holder;
   procedure Move (Target, Source : in out Holder);
private
   type Holder is tagged record State : Integer; end record;
   Empty_Holder : constant Holder := (State => 0);
   type Constant_Reference_Type (Element : not null access constant Element_Type) is null record;
   type Reference_Type (Element : not null access Element_Type) is null record;
end Ada.Containers.Indefinite_Holders;

generic
   type Element_Type is private;
package Ada.Containers.Synchronized_Queue_Interfaces is
   type Queue is synchronized interface;
   procedure Enqueue (Container : in out Queue; New_Item : Element_Type) is abstract
     with Synchronization => By_Entry;
   procedure Dequeue (Container : in out Queue; Element : out Element_Type) is abstract
     with Synchronization => By_Entry;
   function Current_Use (Container : Queue) return Count_Type is abstract;
   function Peak_Use (Container : Queue) return Count_Type is abstract;
end Ada.Containers.Synchronized_Queue_Interfaces;
