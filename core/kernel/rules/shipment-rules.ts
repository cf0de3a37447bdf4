import { withArticle } from '../../model/entities/kinds.ts';
import { errorRule, type Finding } from '../../model/findings/finding.ts';
import type { Project } from '../../model/project/project.ts';
import { openShipmentOf } from '../../model/records/find-shipment.ts';
import { isOpenShipment, MEMBER_KINDS, type Shipment } from '../../model/records/shipment.ts';

const DUPLICATE = errorRule('shipment-duplicate-id', 'renumber one of them with `aiwf reallocate <path>`');
const MEMBER = errorRule('shipment-member', 'take it out of items, as `aiwf shipment remove <shipment> <id>` does');

function memberProblem(
  project: Project,
  shipment: Shipment,
  id: string,
): [subcode: string, problem: string] | undefined {
  const { kind } = project.find(id) ?? project.findStub(id) ?? {};
  if (!kind) return ['dangling', 'does not exist'];
  if (!MEMBER_KINDS.some((allowed) => allowed === kind)) return ['wrong-kind', `is ${withArticle(kind)}`];
  const first = isOpenShipment(shipment) ? openShipmentOf(project, id) : shipment;
  return first === shipment ? undefined : ['two-shipments', `is also in the open shipment ${first?.id}`];
}

export function* shipmentFindings(project: Project): Iterable<Finding> {
  for (const shipment of project.shipments) {
    const { id, path, items } = shipment;
    const first = project.shipments.find((other) => other.id === id);
    if (first !== shipment) yield { ...DUPLICATE, path, value: id, message: `${id} is also the id of ${first?.path}` };
    for (const item of items) {
      const [subcode, problem] = memberProblem(project, shipment, item) ?? [];
      if (subcode) yield { ...MEMBER, subcode, path, value: item, message: `${id} lists ${item}, which ${problem}` };
    }
  }
}
