--  Ada 83, with names that later versions reserve and the replacement characters of RM J.2.
package Old_Words is
   Interface : constant := 16:FF:;
   Protected : constant String := %100%% safe%;
   type Until is (Some, Parallel);
end Old_Words;

with Old_Words;
procedure Second_Unit is
begin
   case Old_Words.Some is
      when Old_Words.Some ! Old_Words.Parallel => null;
   end case;
end Second_Unit;
