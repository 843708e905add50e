with Ada.Iterator_Interfaces;
generic
   type Key_Type is private;
   type Element_Type is private;
   --  only Ordered
   with function "<" (Left, Right : Key_Type) return Boolean is <>;
   --  end only
   --  only Hashed
   with function Hash (Key : Key_Type) return Hash_Type;
   with function Equivalent_Keys (Left, Right : Key_Type) return Boolean;
   --  end only
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.Ordered_Maps is
   type Map is tagged private
     with Constant_Indexing => Constant_Reference, Variable_Indexing => Reference,
          Default_Iterator => Iterate, Iterator_Element => Element_Type,
          Aggregate => (Empty => Empty, Add_Named => Insert);
   type Cursor is private;
   Empty_Map : constant Map;
   No_Element : constant Cursor;
   function Has_Element (Position : Cursor) return Boolean;
   package Map_Iterator_Interfaces is new Ada.Iterator_Interfaces (Cursor, Has_Element);
   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;
   type Reference_Type (Element : not null access Element_Type) is private
     with Implicit_Dereference => Element;

   function "=" (Left, Right : Map) return Boolean;
   function Length (Container : Map) return Count_Type;
   function Is_Empty (Container : Map) return Boolean;
   procedure Clear (Container : in out Map);
   procedure Assign (Target : in out Map; Source : Map);
   procedure Move (Target, Source : in out Map);
   function Element (Position : Cursor) return Element_Type;
   procedure Replace_Element (Container : in out Map; Position : Cursor; New_Item : Element_Type);
   function Constant_Reference
     (Container : aliased Map; Position : Cursor) return Constant_Reference_Type;
   function First (Container : Map) return Cursor;
   function Next (Position : Cursor) return Cursor;
   procedure Next (Position : in out Cursor);
   procedure Iterate (Container : Map; Process : not null access procedure (Position : Cursor));
   function Reference (Container : aliased in out Map; Position : Cursor) return Reference_Type;
   function Key (Position : Cursor) return Key_Type;
   function Element (Container : Map; Key : Key_Type) return Element_Type;
   procedure Query_Element
     (Position : Cursor;
      Process : not null access procedure (Key : Key_Type; Element : Element_Type));
   procedure Update_Element
     (Container : in out Map; Position : Cursor;
      Process : not null access procedure (Key : Key_Type; Element : in out Element_Type));
   function Constant_Reference
     (Container : aliased Map; Key : Key_Type) return Constant_Reference_Type;
   function Reference (Container : aliased in out Map; Key : Key_Type) return Reference_Type;
   procedure Insert
     (Container : in out Map; Key : Key_Type; New_Item : Element_Type; Position : out Cursor;
      Inserted : out Boolean);
   procedure Insert (Container : in out Map; Key : Key_Type; New_Item : Element_Type);
   procedure Include (Container : in out Map; Key : Key_Type; New_Item : Element_Type);
   procedure Replace (Container : in out Map; Key : Key_Type; New_Item : Element_Type);
   --  only Definite
   procedure Insert
     (Container : in out Map; Key : Key_Type; Position : out Cursor; Inserted : out Boolean);
   --  end only
   procedure Exclude (Container : in out Map; Key : Key_Type);
   procedure Delete (Container : in out Map; Key : Key_Type);
   procedure Delete (Container : in out Map; Position : in out Cursor);
   function Find (Container : Map; Key : Key_Type) return Cursor;
   function Contains (Container : Map; Key : Key_Type) return Boolean;
   --  only Ordered
   function Last (Container : Map) return Cursor;
   function First_Element (Container : Map) return Element_Type;
   function Last_Element (Container : Map) return Element_Type;
   function Previous (Position : Cursor) return Cursor;
   procedure Previous (Position : in out Cursor);
   procedure Reverse_Iterate
     (Container : Map; Process : not null access procedure (Position : Cursor));
   function Iterate (Container : Map) return Map_Iterator_Interfaces.Reversible_Iterator'Class;
   function Iterate
     (Container : Map; Start : Cursor) return Map_Iterator_Interfaces.Reversible_Iterator'Class;
   function Empty return Map;
   function Copy (Source : Map) return Map;
   procedure Delete_First (Container : in out Map);
   procedure Delete_Last (Container : in out Map);
   function Floor (Container : Map; Key : Key_Type) return Cursor;
   function Ceiling (Container : Map; Key : Key_Type) return Cursor;
   function Equivalent_Keys (Left, Right : Key_Type) return Boolean;
   function "<" (Left, Right : Cursor) return Boolean;
   function "<" (Left : Cursor; Right : Key_Type) return Boolean;
   function "<" (Left : Key_Type; Right : Cursor) return Boolean;
   function ">" (Left, Right : Cursor) return Boolean;
   function ">" (Left : Cursor; Right : Key_Type) return Boolean;
   function ">" (Left : Key_Type; Right : Cursor) return Boolean;
   function First_Key (Container : Map) return Key_Type;
   function Last_Key (Container : Map) return Key_Type;
   --  end only
   --  only Hashed
   function Empty (Capacity : Count_Type := 10) return Map;
   function Capacity (Container : Map) return Count_Type;
   procedure Reserve_Capacity (Container : in out Map; Capacity : Count_Type);
   function Copy (Source : Map; Capacity : Count_Type := 0) return Map;
   function Equivalent_Keys (Left, Right : Cursor) return Boolean;
   function Iterate (Container : Map) return Map_Iterator_Interfaces.Forward_Iterator'Class;
   --  end only
private
   type Map is tagged record State : Integer; end record;
   type Cursor is record State : Integer; end record;
   Empty_Map : constant Map := (State => 0);
   No_Element : constant Cursor := (State => 0);
   type Constant_Reference_Type (Element : not null access constant Element_Type) is null record;
   type Reference_Type (Element : not null access Element_Type) is null record;
end Ada.Containers.Ordered_Maps;

with Ada.Iterator_Interfaces;
generic
   type Element_Type is private;
   --  only Ordered
   with function "<" (Left, Right : Element_Type) return Boolean is <>;
   --  end only
   --  only Hashed
   with function Hash (Element : Element_Type) return Hash_Type;
   with function Equivalent_Elements (Left, Right : Element_Type) return Boolean;
   --  end only
   with function "=" (Left, Right : Element_Type) return Boolean is <>;
package Ada.Containers.Ordered_Sets is
   type Set is tagged private
     with Constant_Indexing => Constant_Reference,
          Default_Iterator => Iterate, Iterator_Element => Element_Type,
          Aggregate => (Empty => Empty, Add_Unnamed => Include);
   type Cursor is private;
   Empty_Set : constant Set;
   No_Element : constant Cursor;
   function Has_Element (Position : Cursor) return Boolean;
   package Set_Iterator_Interfaces is new Ada.Iterator_Interfaces (Cursor, Has_Element);
   type Constant_Reference_Type (Element : not null access constant Element_Type) is private
     with Implicit_Dereference => Element;

   function "=" (Left, Right : Set) return Boolean;
   function Length (Container : Set) return Count_Type;
   function Is_Empty (Container : Set) return Boolean;
   procedure Clear (Container : in out Set);
   procedure Assign (Target : in out Set; Source : Set);
   procedure Move (Target, Source : in out Set);
   function Element (Position : Cursor) return Element_Type;
   procedure Replace_Element (Container : in out Set; Position : Cursor; New_Item : Element_Type);
   function Constant_Reference
     (Container : aliased Set; Position : Cursor) return Constant_Reference_Type;
   function First (Container : Set) return Cursor;
   function Next (Position : Cursor) return Cursor;
   procedure Next (Position : in out Cursor);
   procedure Iterate (Container : Set; Process : not null access procedure (Position : Cursor));
   procedure Query_Element
     (Position : Cursor; Process : not null access procedure (Element : Element_Type));
   function To_Set (New_Item : Element_Type) return Set;
   function Equivalent_Sets (Left, Right : Set) return Boolean;
   procedure Insert
     (Container : in out Set; New_Item : Element_Type; Position : out Cursor;
      Inserted : out Boolean);
   procedure Insert (Container : in out Set; New_Item : Element_Type);
   procedure Include (Container : in out Set; New_Item : Element_Type);
   procedure Replace (Container : in out Set; New_Item : Element_Type);
   procedure Union (Target : in out Set; Source : Set);
   function Union (Left, Right : Set) return Set;
   function "or" (Left, Right : Set) return Set;
   procedure Intersection (Target : in out Set; Source : Set);
   function Intersection (Left, Right : Set) return Set;
   function "and" (Left, Right : Set) return Set;
   procedure Difference (Target : in out Set; Source : Set);
   function Difference (Left, Right : Set) return Set;
   function "-" (Left, Right : Set) return Set;
   procedure Symmetric_Difference (Target : in out Set; Source : Set);
   function Symmetric_Difference (Left, Right : Set) return Set;
   function "xor" (Left, Right : Set) return Set;
   function Overlap (Left, Right : Set) return Boolean;
   function Is_Subset (Subset, Of_Set : Set) return Boolean;
   procedure Exclude (Container : in out Set; Item : Element_Type);
   procedure Delete (Container : in out Set; Item : Element_Type);
   procedure Delete (Container : in out Set; Position : in out Cursor);
   function Find (Container : Set; Item : Element_Type) return Cursor;
   function Contains (Container : Set; Item : Element_Type) return Boolean;
   --  only Ordered
   function Last (Container : Set) return Cursor;
   function First_Element (Container : Set) return Element_Type;
   function Last_Element (Container : Set) return Element_Type;
   function Previous (Position : Cursor) return Cursor;
   procedure Previous (Position : in out Cursor);
   procedure Reverse_Iterate
     (Container : Set; Process : not null access procedure (Position : Cursor));
   function Iterate (Container : Set) return Set_Iterator_Interfaces.Reversible_Iterator'Class;
   function Iterate
     (Container : Set; Start : Cursor) return Set_Iterator_Interfaces.Reversible_Iterator'Class;
   function Empty return Set;
   function Copy (Source : Set) return Set;
   procedure Delete_First (Container : in out Set);
   procedure Delete_Last (Container : in out Set);
   function Floor (Container : Set; Item : Element_Type) return Cursor;
   function Ceiling (Container : Set; Item : Element_Type) return Cursor;
   function Equivalent_Elements (Left, Right : Element_Type) return Boolean;
   function "<" (Left, Right : Cursor) return Boolean;
   function "<" (Left : Cursor; Right : Element_Type) return Boolean;
   function "<" (Left : Element_Type; Right : Cursor) return Boolean;
   function ">" (Left, Right : Cursor) return Boolean;
   function ">" (Left : Cursor; Right : Element_Type) return Boolean;
   function ">" (Left : Element_Type; Right : Cursor) return Boolean;
   --  end only
   --  only Hashed
   function Empty (Capacity : Count_Type := 10) return Set;
   function Capacity (Container : Set) return Count_Type;
   procedure Reserve_Capacity (Container : in out Set; Capacity : Count_Type);
   function Copy (Source : Set; Capacity : Count_Type := 0) return Set;
   function Equivalent_Elements (Left, Right : Cursor) return Boolean;
   function Iterate (Container : Set) return Set_Iterator_Interfaces.Forward_Iterator'Class;
   --  end only
private
   type Set is tagged record State : Integer; end record;
   type Cursor is record State : Integer; end record;
   Empty_Set : constant Set := (State => 0);
   No_Element : constant Cursor := (State => 0);
   type Constant_Reference_Type (Element : not null access constant Element_Type) is null record;
end Ada.Containers.Ordered_Sets;
