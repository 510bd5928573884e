// The pages' content security policy forbids the code generation that zod would try. Each page and worker imports
// this before anything that defines a schema.
import { z } from "zod";

z.config({ jitless: true });
