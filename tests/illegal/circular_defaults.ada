--  Defaults that need themselves.
procedure Circular_Defaults is
   type Node;
   type Link is access Node;
   subtype Same is Node;
   type Node is record
      Next : Link := new Same;
   end record;
   function F (X : Integer := 0) return Integer;
   function F (X : Integer := F) return Integer is (X);
   type Choice (D : Integer := 0);
   type Choice_Link is access Choice;
   subtype Any_Choice is Choice;
   type Choice (D : Integer := 0) is record
      case D is
         when new Any_Choice => K : Integer := 0;
         when others => null;
      end case;
   end record;
   task type Urgent with Priority => Boolean'Pos (new Later = null);
   subtype Later is Urgent;
   type Row is array (1 .. 2) of Integer with Default_Component_Value => Row'(others => <>) (1);
   C : Choice;
   U : Urgent;
   R : Row := (others => <>);
   N : Node;
   Y : Integer := F;
begin
   null;
end Circular_Defaults;
